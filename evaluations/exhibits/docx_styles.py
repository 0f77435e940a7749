"""The named styles of the Word file, after exhibit.typ."""

from docx.document import Document as WordFile
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls
from docx.shared import Pt

ACCENT, MUTED = "14577A", "56636C"
_TONES = {"pass": ("17693B", "EFF5F1"), "incomplete": (MUTED, "F3F4F5")}
_TONES |= {"evaluation-required": ("9A5400", "F8F3ED"), "fail": ("AD2323", "F9F0F0")}
_HAIRLINE = 'w:val="single" w:sz="4" w:color="C9D2D8"'
_KEEP = "<w:keepNext/>"
_RIGHT, _CENTRE = '<w:jc w:val="right"/>', '<w:jc w:val="center"/>'


def style_id(name: str) -> str:
    return name.title().replace(" ", "").replace("-", "")


def _space(before_pt: float, after_pt: float) -> str:
    return f'<w:spacing w:before="{before_pt * 20:.0f}" w:after="{after_pt * 20:.0f}"/>'


def _shade(colour: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{colour}"/>'


def _font(size_pt: float, colour: str = "000000", *, bold: bool = False) -> str:
    return f'{"<w:b/>" * bold}<w:color w:val="{colour}"/><w:sz w:val="{size_pt * 2:.0f}"/>'


def _paragraph_styles(width_twips: int) -> dict[str, tuple[str, str]]:
    tab = f'<w:tabs><w:tab w:val="right" w:pos="{width_twips}"/></w:tabs>'
    wash = _shade("F2F6F8") + _space(0, 3)
    styles = {
        "Title": (_space(0, 0), _font(21, ACCENT, bold=True)),
        "Subtitle": (_space(0, 4), _font(11, MUTED)),
        "Publisher": (_space(0, 0) + _RIGHT, _font(10, bold=True)),
        "Publisher Details": (_space(0, 4) + _RIGHT, _font(8.5, MUTED)),
        "heading 1": (
            f'{_KEEP}{_space(12, 5)}<w:outlineLvl w:val="0"/>',
            _font(12, ACCENT, bold=True),
        ),
        "heading 2": (f'{_KEEP}{_space(8, 4)}<w:outlineLvl w:val="1"/>', _font(10, bold=True)),
        "Body Text": (_space(3, 5), ""),
        "Small Print": (_space(3, 5), _font(8.5, MUTED)),
        "Fact Label": (_space(0, 0), _font(10, MUTED)),
        "Fact": (_space(0, 0), ""),
        "Table Text": (_space(0, 0), _font(8.5)),
        "Table Number": (_space(0, 0) + '<w:ind w:right="60"/>' + _RIGHT, _font(8.5)),
        "Table Gap": ('<w:spacing w:after="0" w:line="120" w:lineRule="exact"/>', ""),
        "Formula": (
            _space(4, 6) + _CENTRE,
            '<w:rFonts w:ascii="Cambria" w:hAnsi="Cambria"/>' + _font(11),
        ),
        "Working Title": (_KEEP + _shade("F2F6F8") + _space(6, 3), _font(9, bold=True)),
        "Working": (wash, _font(9)),
        "Figure": (_KEEP + _space(6, 2) + _CENTRE, ""),
        "caption": (_space(0, 8), _font(8.5, MUTED)),
        "End Mark": (_space(12, 0) + _CENTRE, _font(8.5, MUTED)),
        "header": (tab + _space(0, 0), _font(8, MUTED)),
        "footer": (f"<w:pBdr><w:top {_HAIRLINE}/></w:pBdr>{tab}{_space(0, 0)}", _font(8, MUTED)),
    }
    for verdict, (tone, tint) in _TONES.items():
        bar = f'<w:pBdr><w:left w:val="single" w:sz="24" w:space="8" w:color="{tone}"/></w:pBdr>'
        box = f'{bar}{_shade(tint)}{_space(0, 0)}<w:ind w:left="220"/>'
        styles[f"Verdict {verdict}"] = (_KEEP + box, _font(12, tone, bold=True))
        styles[f"Conclusion {verdict}"] = (box, _font(11))
    return styles


def define_styles(file: WordFile, width_twips: int) -> None:
    def define(kind: str, name: str, body: str) -> None:
        if (old := file.styles.element.get_by_id(style_id(name))) is not None:
            file.styles.element.remove(old)
        file.styles.element.append(
            parse_xml(
                f'<w:style {nsdecls("w")} w:type="{kind}" w:styleId="{style_id(name)}">'
                f'<w:name w:val="{name}"/>{body}</w:style>'
            )
        )

    normal = file.styles["Normal"]
    normal.font.name, normal.font.size = "Calibri", Pt(10)
    normal.paragraph_format.line_spacing = 1
    for name, (layout, font) in _paragraph_styles(width_twips).items():
        body = f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{layout}</w:pPr>'
        define("paragraph", name, f"{body}<w:rPr>{font}</w:rPr>")
    define("character", "Column Title", f'<w:rPr><w:b/><w:color w:val="{ACCENT}"/></w:rPr>')
    define("character", "Mark", f"<w:rPr>{_font(9, _TONES['fail'][0], bold=True)}</w:rPr>")

    def margins(**twips: int) -> str:
        sides = "".join(f'<w:{side} w:w="{n}" w:type="dxa"/>' for side, n in twips.items())
        return f"<w:tblCellMar>{sides}</w:tblCellMar>"

    rules = f"<w:tblBorders><w:bottom {_HAIRLINE}/><w:insideH {_HAIRLINE}/></w:tblBorders>"
    padding = margins(top=40, left=60, bottom=40, right=60)
    define("table", "Data Table", f"<w:tblPr>{rules}{padding}</w:tblPr>")
    define(
        "table", "Layout Table", f"<w:tblPr>{margins(top=15, left=0, bottom=15, right=0)}</w:tblPr>"
    )
