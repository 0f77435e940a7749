"""One formula as a picture for the pages, typeset as the exhibit does it."""

from functools import cache

import typst

_PAGE = b"""
#set page(width: auto, height: auto, margin: (x: 1pt, y: 5pt), fill: none)
#set text(size: 13pt, fill: rgb("#18242c"))
#math.equation(block: true, eval(sys.inputs.formula, mode: "math"))
"""


@cache
def formula_svg(formula_typst: str) -> bytes:
    """The markup is evaluated, so it must come from a method's description and never a user."""
    picture = typst.compile(
        _PAGE,
        format="svg",
        ignore_system_fonts=True,
        sys_inputs={"formula": formula_typst},
    )
    assert isinstance(picture, bytes)
    return picture
