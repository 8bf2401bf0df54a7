"""Writes files/: one small picture in many formats, by writers that share no code with our readers.

Needs NumPy, Pillow and tifffile. A file's name starts with the picture that it holds:
colour, grey, bilevel or clear (colour, with its left third transparent).
"""

import struct
import zlib
from pathlib import Path

import numpy as np
import tifffile
from PIL import Image

FOLDER = Path(__file__).parent / "files"
y, x = np.mgrid[:21, :27]
RGB = np.dstack([x / 26, y / 20, (x + y) / 46])
GREY = RGB @ [0.2126, 0.7152, 0.0722]


def levels(values, dtype=np.uint8):
    return np.rint(values * np.iinfo(dtype).max).astype(dtype)


colour, grey = Image.fromarray(levels(RGB)), Image.fromarray(levels(GREY))
deep = Image.fromarray(levels(GREY, np.uint16))
bilevel = Image.fromarray((x // 3 + y // 2) % 3 == 0)
clear = Image.fromarray(levels(np.dstack([RGB, x >= 9])))


def save(name, image, **options):
    image.save(FOLDER / name, **options)


def interlaced_png(samples):
    def chunk(kind, data):
        return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))

    passes = ((0, 0, 8, 8), (4, 0, 8, 8), (0, 4, 4, 8), (2, 0, 4, 4), (0, 2, 2, 4), (1, 0, 2, 2), (0, 1, 1, 2))
    rows = (row for left, top, dx, dy in passes for row in samples[top::dy, left::dx])
    data = zlib.compress(b"".join(b"\0" + row.astype(">u2").tobytes() for row in rows))
    header = struct.pack(">IIBBBBB", 27, 21, 16, 2, 0, 0, 1)
    return b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", header) + chunk(b"IDAT", data) + chunk(b"IEND", b"")


def turned(code):
    """The picture as a camera stores it under an EXIF orientation, and that EXIF block."""
    steps = Image.Transpose
    undo = {2: steps.FLIP_LEFT_RIGHT, 3: steps.ROTATE_180, 4: steps.FLIP_TOP_BOTTOM, 5: steps.TRANSPOSE}
    undo |= {6: steps.ROTATE_90, 7: steps.TRANSVERSE, 8: steps.ROTATE_270}
    exif = Image.Exif()
    exif[0x0112] = code
    return colour.transpose(undo[code]), exif


for extension in ("png", "jpg", "bmp", "gif", "ppm", "webp"):
    save(f"colour.{extension}", colour, quality=95)
for extension in ("png", "jpg", "pgm"):
    save(f"grey.{extension}", grey)
for extension in ("png", "tif", "pgm"):
    save(f"grey-16.{extension}", deep)
for extension in ("png", "tif", "pbm", "bmp"):
    save(f"bilevel.{extension}", bilevel)
for extension in ("png", "tif", "webp"):
    save(f"clear.{extension}", clear, lossless=True, exact=True)
for extension in ("png", "tif"):
    save(f"colour-palette.{extension}", colour.quantize(256))
for extension in ("jpg", "tif"):
    save(f"colour-cmyk.{extension}", colour.convert("CMYK"))
for code in range(2, 9):
    image, exif = turned(code)
    save(f"colour-turned-{code}.jpg", image, exif=exif, quality=95)
for extension in ("png", "tif", "webp"):
    image, exif = turned(6)
    save(f"colour-turned-6.{extension}", image, exif=exif, lossless=True)
save("colour-progressive.jpg", colour, progressive=True, quality=95)
for compression in ("tiff_lzw", "tiff_adobe_deflate", "packbits", "jpeg"):
    save(f"colour-{compression.split('_')[-1]}.tif", colour, compression=compression)
save("colour-ycbcr.tif", colour.convert("YCbCr"), compression="jpeg")
save("bilevel-fax.tif", bilevel, compression="group4")
save("bilevel-fax-reversed.tif", bilevel, compression="group4", tiffinfo={266: 2, 262: 0})
(FOLDER / "colour-16-interlaced.png").write_bytes(interlaced_png(levels(RGB, np.uint16)))

planes = levels(RGB).transpose(2, 0, 1)
tifffile.imwrite(FOLDER / "colour-planar-tiled.tif", planes, photometric="rgb", planarconfig="separate", tile=(16, 16))
tifffile.imwrite(FOLDER / "grey-float.tif", GREY.astype(np.float32), rowsperstrip=4)
tifffile.imwrite(FOLDER / "grey-signed.tif", np.rint(GREY * 4000 - 1000).astype(np.int16))
tifffile.imwrite(FOLDER / "grey-inverted.tif", levels(1 - GREY), photometric="miniswhite")
tifffile.imwrite(
    FOLDER / "grey-palette-big.tif",
    255 - levels(GREY),
    colormap=np.tile(np.arange(255, -1, -1, dtype=np.uint16) * 257, (3, 1)),
    bigtiff=True,
    byteorder=">",
)
