from evaluations.reading.choices import Choices
from evaluations.reading.formats import read_document
from evaluations.reading.meaning.contents import understand


def contents_of(text):
    return understand(read_document(text.encode()), Choices())
