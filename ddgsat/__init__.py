"""Enumerate divisible design graphs.

The names in `__init__.pyi` are the whole public interface: see docs/library.md. Each is imported
when it is first used.
"""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
__all__ = [name for name in __all__ if name not in ("catalogue", "constructions")]
