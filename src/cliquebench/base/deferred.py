"""Functions that are named now and imported later, so that a declaration loads no kernel."""

import importlib
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cliquebench.base.sources import PACKAGE


@dataclass(frozen=True)
class Deferred:
    """A function in one of our modules, which is imported when the function is first called."""

    module: str
    name: str

    @property
    def file(self) -> Path:
        return PACKAGE.parent.joinpath(*self.module.split(".")).with_suffix(".py")

    @property
    def __wrapped__(self) -> Callable[..., Any]:
        """Returns the function itself, which is what `inspect.unwrap` asks for."""
        return getattr(importlib.import_module(self.module), self.name)

    def __call__(self, *given: Any) -> Any:
        return self.__wrapped__(*given)
