"""Build graphs by the paper's constructions. `__init__.pyi` lists the public ones."""

import lazy_loader

__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
