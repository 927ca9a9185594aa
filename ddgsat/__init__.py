"""Enumerate divisible design graphs. The names in `__all__` are the whole public interface."""
