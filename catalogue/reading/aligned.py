"""Tables as programs print them: columns set apart by spaces, or records of `key=value` pairs."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from catalogue.reading.numbers import plain
from catalogue.text import display_width

Piece = tuple[int, int, str]
"""Where a cell's text starts and ends in its line, and the text."""

_PHRASE = re.compile(r"\S+(?: \S+)*")
# Fortran leaves no space before a minus sign when a number fills its field.
_WORD = re.compile(r"[-+]?[0-9]*\.[0-9]+(?:[eE][-+][0-9]+)?(?=-[0-9.])|\S+")
_NUMBER = re.compile(r"[-+±]?[.,]?[0-9][0-9.,']*(?:[eE][-+]?[0-9]+)?")
_GROUPED = re.compile(r"[-+]?[0-9]{1,3}(?: [0-9]{3})+(?:[.,][0-9]+)?")
_NAME_AND_UNIT = re.compile(r'"[^"]*"(?: [(\[][^)\]]*[)\]])?|[^\s(\[]+ ?[(\[][^)\]]*[)\]]|[(\[][^)\]]*[)\]]|\S+')
_PAIR = re.compile(r'(?<!\S)(\w+)=("[^"]*"|\S+)')
_SETTING = re.compile(r"[A-Za-z] ?= |PAGE NO")  # of a listing's head, as in "LOAD STEP=   1"
_WIDEST_BY_EYE = 300  # characters; nobody lines up a longer row by hand
_FEWEST_PAIRS = 3  # with fewer, it is a title such as "TIME=1.0 STEP=1"


def _pieces(line: str, as_on_screen: bool = False) -> list[Piece]:
    """Two spaces part any cells. One space parts numbers, unless it groups thousands."""
    pieces = []
    for phrase in _PHRASE.finditer(line):
        words = list(_WORD.finditer(line, phrase.start(), phrase.end()))
        if len(words) > 1 and all(_NUMBER.fullmatch(word[0]) for word in words) and not _GROUPED.fullmatch(phrase[0]):
            pieces += [(word.start(), word.end(), word[0]) for word in words]
        else:
            pieces.append((phrase.start(), phrase.end(), phrase[0]))
    return _on_screen(pieces, line) if as_on_screen and len(line) <= _WIDEST_BY_EYE else pieces


def _on_screen(pieces: list[Piece], line: str) -> list[Piece]:
    """The pieces where an editor shows them, with each Chinese character two columns wide."""
    return [(display_width(line[:start]), display_width(line[:end]), text) for start, end, text in pieces]


def _is_number(text: str) -> bool:
    return bool(_NUMBER.match(plain(text))) and sum(map(str.isalpha, text)) <= 4  # room for a unit or an E


def _holds_data(texts: list[str]) -> bool:
    return len(texts) > 1 and 2 * sum(map(_is_number, texts)) >= len(texts)


def _is_setting(line: str) -> bool:
    """A row named "R = 30 m" goes on with its loads."""
    return bool(_SETTING.search(line)) and not all(map(_is_number, line.split()[-2:]))


def _words(line: str) -> list[str]:
    return [word.replace('"', "") for word in _NAME_AND_UNIT.findall(line)]


@dataclass(frozen=True)
class Columns:
    """The columns of a printed table, as its fullest rows of numbers show them."""

    width: int
    spans: list[tuple[int, int]]
    """Empty where the rows do not line up."""
    single_spaces: bool
    as_on_screen: bool = False

    @classmethod
    def of(cls, lines: list[str]) -> "Columns":
        """A program pads by counting characters, and a person by eye. The count that places more lines holds."""
        lines = [line for line in lines if not _is_setting(line)]
        counted = cls._measured(lines, as_on_screen=False)
        if all(line.isascii() or len(line) > _WIDEST_BY_EYE for line in lines):
            return counted
        return max(
            (counted, cls._measured(lines, as_on_screen=True)),
            key=lambda columns: sum(columns._placed(line) is not None for line in lines),
        )

    @classmethod
    def _measured(cls, lines: list[str], as_on_screen: bool) -> "Columns":
        rows = [_pieces(line, as_on_screen) for line in lines]
        rows = [row for row in rows if _holds_data([text for _start, _end, text in row])]
        if not rows or not any("  " in line.strip() for line in lines):
            counts = Counter(len(words) for words in map(_words, lines) if _holds_data(words))
            single_spaces = bool(counts) or not any("  " in line.strip() for line in lines)
            return cls(max(counts, key=counts.__getitem__, default=0), [], single_spaces)
        width = max(map(len, rows))
        full = [row for row in rows if len(row) == width]
        spans = [(min(row[at][0] for row in full), max(row[at][1] for row in full)) for at in range(width)]
        lined_up = all(spans[at][1] <= spans[at + 1][0] for at in range(width - 1))
        return cls(width, spans if lined_up else [], False, as_on_screen)

    def split(self, line: str) -> list[str]:
        quick = line.split()
        if len(quick) == self.width and not re.search(r"[^-+0-9.,eE ]|(?<![^ ])[0-9]{1,3} [0-9]{3}(?![0-9])", line):
            return quick
        if _is_setting(line):
            return [line.strip()]
        if line.startswith(("#", "%")) and len(words := _words(line[1:])) == self.width:
            return words  # the header, as NumPy and MATLAB write it
        if self.single_spaces:
            return _words(line)
        texts = [text for _start, _end, text in _pieces(line)]
        if len(texts) == self.width or not self.width:
            return texts
        placed = self._placed(line)
        if placed is None and len(words := _words(line)) == self.width:
            return words
        if placed is None and len(texts) < self.width and not any(map(_is_number, texts)):
            return [line.strip()]  # a title, which runs over the columns
        return placed or texts

    def _placed(self, line: str) -> list[str] | None:
        """A row with gaps, if each of its pieces stands under one column. It ends with its last piece."""
        row: list[str] = []
        for start, end, text in _pieces(line, self.as_on_screen):
            under = [at for at, (left, right) in enumerate(self.spans) if start < right and end > left]
            if len(under) != 1 or under[0] < len(row):
                return None
            row += [""] * (under[0] - len(row)) + [text]
        return row


def pair_keys(lines: Iterable[str]) -> tuple[str, ...]:
    """The keys of lines such as `Joint=1 F1=0 F2=5.2`, as SAP2000 writes them; empty for other text."""
    records = [pairs for line in lines if len(pairs := _PAIR.findall(line)) >= _FEWEST_PAIRS]
    # A record of words alone holds the program's settings.
    of_numbers = (pairs for pairs in records if any(_is_plain_number(value) for _key, value in pairs))
    return tuple(dict.fromkeys(key for pairs in of_numbers for key, _value in pairs))


def _is_plain_number(text: str) -> bool:
    return bool(_NUMBER.fullmatch(text)) and text.count(".") < 2  # not a version


def pair_records(lines: Iterable[str], keys: tuple[str, ...]) -> Iterator[tuple[int, list[str]]]:
    """Numbered rows, with the keys as a header before the first record. Other lines stay whole."""
    headed = False
    for number, line in enumerate(lines, 1):
        pairs = _PAIR.findall(line)
        values = dict(pairs)
        whole = not _PAIR.sub("", line).strip() and len(values) == len(pairs) and values.keys() <= set(keys)
        if len(pairs) < _FEWEST_PAIRS or not whole:
            yield number, [line.strip()]
            continue
        if not headed:
            yield number, list(keys)
            headed = True
        yield number, [values.get(key, "").strip('"') for key in keys]
