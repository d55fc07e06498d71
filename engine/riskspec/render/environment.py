"""Jinja's environment, less two costs that are large beside a page of short messages."""

from collections.abc import Callable, MutableMapping
from types import FunctionType, MethodType
from typing import Any

import jinja2
from jinja2.runtime import Context


class _Context(Context):
    def call(self, callee: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Any:
        """A plain function wants no context, so nothing need be looked up to call it."""
        if type(callee) not in (FunctionType, MethodType) or hasattr(callee, "jinja_pass_arg"):
            return super().call(callee, *args, **kwargs)
        kwargs.pop("_block_vars", None)
        kwargs.pop("_loop_vars", None)
        return callee(*args, **kwargs)


class QuickEnvironment(jinja2.Environment):
    """Its globals must be set before any template is loaded."""

    context_class = _Context

    def make_globals(self, d: MutableMapping[str, Any] | None) -> MutableMapping[str, Any]:
        """Jinja's chain of mappings is walked key by key at every import and include."""
        return {**self.globals, **(d or {})}
