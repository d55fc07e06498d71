"""A spec's values as they are written."""

from typing import Any

from riskspec.errors import SpecPath


def node_at(tree: Any, path: SpecPath) -> Any:
    """What is written at exactly this path, or None."""
    for step in path:
        if isinstance(tree, list) and str(step).isdigit() and int(step) < len(tree):
            tree = tree[int(step)]
        elif isinstance(tree, dict) and step in tree:
            tree = tree[step]
        else:
            return None
    return tree


def as_written(node: object) -> str:
    """On one line, with brackets."""
    if isinstance(node, dict):
        return "{" + ", ".join(f"{key}: {as_written(value)}" for key, value in node.items()) + "}"
    return f"[{', '.join(map(as_written, node))}]" if isinstance(node, list) else str(node)
