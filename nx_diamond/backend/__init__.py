"""What NetworkX's two entry points load. This file must import nothing."""
