import io

import pdfplumber


def page_texts(content):
    """Each page's text, with runs of white space as one space."""
    with pdfplumber.open(io.BytesIO(content)) as pdf:
        return [" ".join(page.extract_text().split()) for page in pdf.pages]


def text_of(content):
    return " ".join(page_texts(content))
