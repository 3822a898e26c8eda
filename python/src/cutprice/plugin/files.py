"""A problem's input, as lines, words and numbers."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass

from ..errors import InputError

_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_MAX_MAGNITUDE = 1e12


@dataclass(frozen=True)
class Line:
    """A line that is not blank. Its errors name the file and the line."""

    file: str
    position: int
    text: str

    @property
    def words(self) -> list[str]:
        """The words, between blanks, tabs and colons."""
        return self.text.replace(":", " ").split()

    @property
    def keyword(self) -> str:
        """The first word in upper case."""
        return "".join(self.words[:1]).upper()

    def error(self, cause: str) -> InputError:
        """Word a fault of this line, for the caller to raise."""
        return InputError(f"{self.file}:{self.position}: {cause}")

    def numbers(self, what: str, start: int = 0) -> list[float]:
        """Read the words from start on as finite numbers within ±1e12. What names one of them."""
        words = [word.replace("\N{MINUS SIGN}", "-") for word in self.words[start:]]
        for word in words:
            if not _NUMBER.fullmatch(word):
                raise self.error(f"{what} is {word[:40]!r}, which is not a number")
            if math.fabs(float(word)) > _MAX_MAGNITUDE:
                raise self.error(f"{what} is {word[:40]!r}, beyond the limit of 1e12")
        return [float(word) for word in words]

    def integers(self, what: str, start: int = 0) -> list[int]:
        """Read whole numbers, which may be written as 12.0 or 1e3."""
        numbers = self.numbers(what, start)
        for number in numbers:
            if not number.is_integer():
                raise self.error(f"{what} is {number}, which is not a whole number")
        return [int(number) for number in numbers]


@dataclass(frozen=True)
class File:
    """A file's content, and the name by which messages call it.

    cutprice has unpacked it and, unless it is binary, made it UTF-8 with plain line ends.
    """

    name: str
    content: bytes

    @property
    def text(self) -> str:
        """The content as text."""
        return self.content.decode("utf-8-sig", errors="replace")

    def lines(self) -> Iterator[Line]:
        """Yield the lines that are not blank."""
        for position, text in enumerate(self.text.split("\n"), 1):
            if text := text.strip():
                yield Line(self.name, position, text)
