"""An uploaded picture as a small PNG that holds nothing but its pixels."""

from io import BytesIO

from PIL import Image, ImageOps

from evaluations.rules.problems import BadInput, Problem

UPLOAD_MB = 5
UPLOAD_BYTES = UPLOAD_MB * 1024 * 1024
_UPLOAD_MEGAPIXELS = 16
_TOO_MANY_PIXELS = f"The picture has more than {_UPLOAD_MEGAPIXELS} megapixels. Use a smaller one."
_BOX_PX = (600, 240)
_STORED_BYTES = 150_000


def logo_png(upload: bytes) -> bytes:
    if len(upload) > UPLOAD_BYTES:
        raise _refusal(f"The file is larger than {UPLOAD_MB} MB. Use a smaller one.")
    picture = _decode(upload)
    picture.thumbnail(_BOX_PX, Image.Resampling.LANCZOS)
    picture.info.clear()
    png = _encode(picture)
    # A byte for each pixel of the box fits, however noisy the picture.
    return png if len(png) <= _STORED_BYTES else _encode(picture.quantize())


def _decode(upload: bytes) -> Image.Image:
    try:
        with Image.open(BytesIO(upload), formats=["PNG", "JPEG"]) as opened:
            if opened.width * opened.height <= _UPLOAD_MEGAPIXELS * 1_000_000:
                upright = ImageOps.exif_transpose(opened)
                if upright.mode == "I;16":
                    # Converting 16-bit grey clips it to white unless it is scaled first.
                    upright = upright.point(lambda level: level / 257)
                return upright.convert("RGBA")
    except (Image.DecompressionBombError, Image.DecompressionBombWarning):
        pass
    except (OSError, SyntaxError, ValueError) as error:
        raise _refusal("This is not a PNG or JPEG picture, or it is damaged.") from error
    raise _refusal(_TOO_MANY_PIXELS)


def _encode(picture: Image.Image) -> bytes:
    png = BytesIO()
    picture.save(png, "PNG", optimize=True)
    return png.getvalue()


def _refusal(message: str) -> BadInput:
    return BadInput([Problem(message, path=("logo",))])
