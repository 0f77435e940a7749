"""The LaTeX commands that stand for a sign, in sentences and equations alike."""

SIGNS = (
    dict.fromkeys(("le", "leq", "leqslant"), "≤")
    | dict.fromkeys(("ge", "geq", "geqslant"), "≥")
    | dict.fromkeys(("times", "cdot"), "×")
    | {"pm": "±", "sqrt": "√"}
)
