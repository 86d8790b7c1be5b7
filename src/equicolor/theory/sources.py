"""Where each guarantee is proved."""

_PAPER = 'Barman and Viswanathan, "Equitable Colorings of Vertex-Weighted Graphs"'
_CONFLICTING_ITEMS = 'Hummel and Hetland, "Fair allocation of conflicting items"'
_STRONG = (
    'Haxell, "On the strong chromatic number"; Haviv, "Fair Allocation under Conflict '
    'Constraints via Strong Colorability"'
)

SOURCES = {
    "hajnal_szemeredi": (
        'Kierstead, Kostochka, Mydlarz and Szemerédi, "A fast algorithm for equitable coloring"'
    ),
    "strong": _STRONG,
    "components": _CONFLICTING_ITEMS,
    "paths": _CONFLICTING_ITEMS,
    "distinct_weights": f"{_PAPER}, section 5",
    "round_robin": f"{_PAPER}, section 5",
    "bucketed": f"{_PAPER}, section 6",
    "low_weight": f"{_PAPER}, section 7",
    "randomized": f"{_PAPER}, appendix A",
    "two_eq1": f"{_PAPER}, section 3",
    "subadditive": f"{_PAPER}, section 3",
    "strong_partition": _STRONG,
    "partition_equitable": f"{_PAPER}, section 4",
    "fill": f"{_PAPER}, section 4",
    "load_floor": (
        'Pemmaraju and Srinivasan, "The Randomized Coloring Procedure with Symmetry-Breaking"'
    ),
    "soft_conflicts": 'Yoneda and Yoneda, "Fair Division with Soft Conflicts"',
}
