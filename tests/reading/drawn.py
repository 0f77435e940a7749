"""PDFs written operator by operator, for what no typesetter can be asked to draw."""

FONTS = {"R": "Helvetica", "B": "Helvetica-Bold", "S": "Symbol"}


def text(x, y, words, font="R", size=10, mode=0):
    """As everything here, measured from the top left of an A4 page."""
    return f"BT /{font} {size} Tf {mode} Tr {x} {842 - y} Td ({words}) Tj ET\n"


def rule(x0, y0, x1, y1):
    return f"0.5 w {x0} {842 - y0} m {x1} {842 - y1} l S\n"


def grid(top, edges, rows):
    """Rows 20 points high. None is a cell that is merged with the one above."""
    drawn = rule(edges[0], top + 20 * len(rows), edges[-1], top + 20 * len(rows))
    for index, row in enumerate(rows):
        y = top + 20 * index
        drawn += "".join(rule(x, y, x, y + 20) for x in edges)
        for cell, left, right in zip(row, edges, edges[1:], strict=False):
            if cell is not None:
                drawn += rule(left, y, right, y) + text(left + 5, y + 14, cell)
    return drawn


def pdf(*pages, form="", rotate=0):
    """A page draws the form with `/Form Do`."""
    fonts = "".join(f"/{k}<</Type/Font/Subtype/Type1/BaseFont/{v}>>" for k, v in FONTS.items())
    resources = f"/Resources<</Font<<{fonts}>>/XObject<</Form 3 0 R>>>>"

    def stream(content, entries=""):
        return f"<<{entries}/Length {len(content)}>>\nstream\n{content}\nendstream"

    kids = " ".join(f"{4 + 2 * index} 0 R" for index in range(len(pages)))
    objects = [
        "<</Type/Catalog/Pages 2 0 R>>",
        f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>",
        stream(form, f"/Subtype/Form/BBox[0 0 595 842]{resources}"),
    ]
    for page in pages:
        entries = f"/MediaBox[0 0 595 842]/Rotate {rotate}/Contents {len(objects) + 2} 0 R"
        objects += [f"<</Type/Page/Parent 2 0 R{entries}{resources}>>", stream(page)]
    body = "".join(f"{n} 0 obj\n{each}\nendobj\n" for n, each in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer<</Root 1 0 R>>\n%%EOF".encode("latin-1")
