"""Empties the functions of a module that no picture reaches: python3 snip.py IN.wasm OUT.wasm

tiny-skia keeps every stage of its pixel pipelines in a table, so the linker can drop none. We only
fill masks with it, and the rest is a tenth of what a pupil downloads. Had we need of one, the module
would trap, and browser/tests/modules.rs would fail.
"""

import re
import sys
from pathlib import Path

# As the compiler spells paths: each part after its length. Masks take only the low precision.
UNUSED = re.compile(
    rb"9tiny_skia8pipeline(5highp|4lowp\d+("
    rb"darken|lighten|difference|exclusion|hard_light|overlay|multiply|screen|modulate|plus|xor"
    rb"|(source|destination)_(atop|in|out)|destination_over|source_over_rgba|premultiply"
    rb"|\w*gradient|(pad|reflect|repeat)_x1|seed_shader|transform|xy_to_radius))"
)
HEADER_BYTES = 8
CUSTOM_SECTION, CODE_SECTION, FUNCTION_NAMES = 0, 10, 1
# No locals, `unreachable`, `end`.
TRAP = b"\x00\x00\x0b"


def main() -> None:
    source, destination = map(Path, sys.argv[1:])
    module = source.read_bytes()
    sections = tagged_parts(module[HEADER_BYTES:])
    unused = {index for index, name in function_names(sections).items() if UNUSED.search(name)}
    if not unused:
        sys.exit(f"{source} has none of the functions to empty. Was it stripped of its names?")
    out = module[:HEADER_BYTES]
    for kind, contents in sections:
        out += bytes([kind]) + sized(
            emptied(contents, unused) if kind == CODE_SECTION else contents
        )
    destination.write_bytes(out)


def emptied(code: bytes, unused: set[int]) -> bytes:
    """The modules import nothing, so a function's index is its place among the bodies."""
    reader = Reader(code)
    bodies = [reader.sized() for _ in range(reader.number())]
    kept = (TRAP if index in unused else body for index, body in enumerate(bodies))
    return number(len(bodies)) + b"".join(map(sized, kept))


def function_names(sections: list[tuple[int, bytes]]) -> dict[int, bytes]:
    for kind, contents in sections:
        reader = Reader(contents)
        if kind == CUSTOM_SECTION and reader.sized() == b"name":
            names = Reader(dict(tagged_parts(contents[reader.at :]))[FUNCTION_NAMES])
            return {names.number(): names.sized() for _ in range(names.number())}
    return {}


def tagged_parts(data: bytes) -> list[tuple[int, bytes]]:
    reader, parts = Reader(data), []
    while reader.at < len(data):
        parts.append((reader.number(), reader.sized()))
    return parts


class Reader:
    def __init__(self, data: bytes) -> None:
        self.data, self.at = data, 0

    def number(self) -> int:
        """In LEB128: seven bits to a byte, the lowest first."""
        value = shift = 0
        while True:
            byte = self.data[self.at]
            self.at += 1
            value |= (byte & 0x7F) << shift
            shift += 7
            if byte < 0x80:
                return value

    def sized(self) -> bytes:
        length = self.number()
        self.at += length
        return self.data[self.at - length : self.at]


def number(value: int) -> bytes:
    return bytes([value]) if value < 0x80 else bytes([value & 0x7F | 0x80]) + number(value >> 7)


def sized(contents: bytes) -> bytes:
    return number(len(contents)) + contents


if __name__ == "__main__":
    main()
