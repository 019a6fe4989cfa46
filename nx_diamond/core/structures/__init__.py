"""The data structures of the kernels, one class a module."""
