"""The ways to hold a forest of cacti: checked, growing and dynamic."""
