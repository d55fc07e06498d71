"""A spec's values as they are written."""

from typing import Any

import yaml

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


def as_yaml(value: object) -> str:
    """On one line, with whatever quotes it needs to be read back the same."""
    return yaml.safe_dump(
        [value], default_flow_style=True, allow_unicode=True, sort_keys=False, width=10**6
    ).strip()[1:-1]


def as_written(node: object) -> str:
    """On one line, with brackets."""
    if isinstance(node, dict):
        return "{" + ", ".join(f"{key}: {as_written(value)}" for key, value in node.items()) + "}"
    return f"[{', '.join(map(as_written, node))}]" if isinstance(node, list) else str(node)
