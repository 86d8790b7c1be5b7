"""`equicolor generate`: write a hard or a random instance."""

from typing import Annotated, Any

from equicolor.cli.console import show
from equicolor.cli.declaring import Argument, Flag
from equicolor.errors import InputError
from equicolor.settings import Text

# Each instance's function, the flags that it needs, and those that it also takes.
_INSTANCES = {
    "lower-bound": ("lower_bound", ["delta"], []),
    "eqx-path": ("eqx_path", ["n", "alpha"], []),
    "random": ("random_graph", ["n", "degree"], ["weights", "seed"]),
    "regular": ("regular_graph", ["n", "degree"], ["weights", "seed"]),
}
_DISTRIBUTIONS = "equal, uniform (the default), few-valued, geometric, heavy-tailed or half-zero."


def command(
    name: Annotated[str, Argument("NAME", f"{', '.join(_INSTANCES)}.")],
    *,
    n: Annotated[int | None, Flag("-n", "N", "The number of items.")] = None,
    delta: Annotated[int | None, Flag("--delta", "D", "An odd maximum degree, from 3.")] = None,
    alpha: Annotated[Text, Flag("--alpha", "A", "The EQX factor to rule out.")] = None,
    degree: Annotated[Text, Flag("--degree", "D", "An item's conflicts, on average.")] = None,
    weights: Annotated[Text, Flag("--weights", "NAME", _DISTRIBUTIONS)] = None,
    seed: Annotated[int | None, Flag("--seed", "N", "Another seed gives another graph.")] = None,
    output: Annotated[
        Text, Flag("-o --output", "FILE", "A .col or .csv file; by default DIMACS is printed.")
    ] = None,
) -> None:
    """Write a hard or a random instance.

    \b
    lower-bound --delta D     no plan with under 3D/2 groups has alpha below 140/99
    eqx-path -n N --alpha A   no plan with under N groups is A-EQX
    random -n N --degree D    a uniformly random graph
    regular -n N --degree D   every item has exactly D conflicts
    """
    from equicolor import instances
    from equicolor.model.exact import as_typed
    from equicolor.writing.destination import require_writable, write_whole
    from equicolor.writing.instance_text import dimacs_lines, renderer_for

    typed = None if degree is None else as_typed(degree, "--degree")
    flags = {"n": n, "delta": delta, "alpha": alpha, "weights": weights, "seed": seed}
    function, given = _choose(name, {**flags, "degree": typed})
    if output is None:
        show(*dimacs_lines(getattr(instances, function)(**given)))
        return
    render = renderer_for(output)
    require_writable(output, [])
    graph = getattr(instances, function)(**given)
    write_whole(output, "\n".join([*render(graph), ""]).encode())
    show(f"Wrote {output}: {len(graph):,} items, {graph.num_edges:,} conflicts.")


def _choose(name: str, flags: dict[str, Any]) -> tuple[str, dict[str, Any]]:
    """The function for an instance, and its arguments."""
    if name.replace("_", "-") not in _INSTANCES:
        raise InputError(f"there is no instance {name!r}; there are {', '.join(_INSTANCES)}")
    function, needed, optional = _INSTANCES[name.replace("_", "-")]
    for key, value in flags.items():
        flag = "-n" if key == "n" else f"--{key}"
        if value is None and key in needed:
            raise InputError(f"{name} needs {flag}")
        if value is not None and key not in needed + optional:
            raise InputError(f"{name} takes no {flag}")
    return function, {key: value for key, value in flags.items() if value is not None}
