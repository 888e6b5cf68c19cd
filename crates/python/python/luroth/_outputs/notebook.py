r"""The command's LaTeX as one formula. Notebooks typeset only math, so prose goes into \text."""

import re

# A browser takes seconds over a longer formula, so the notebook shows the text.
_MAX_CHARACTERS = 50_000

_ENVIRONMENT = re.compile(r"\\(begin|end)\{(align\*|gather\*|itemize)\}")
_ITEM = re.compile(r"\s*\\item(?:\[\] \\hspace\*\{(\d+)em\}\$\\hookrightarrow\$)? \{(.*)\}")
_ESCAPED = re.compile(r"(\\[_%&#{}]|\\[~^]\{\})")
_IN_MATH = {r"\^{}": r"\hat{\ }", r"\~{}": r"\sim "}


def as_math(fragment: str) -> str | None:
    """A left-aligned array with a row for each line."""
    if len(fragment) > _MAX_CHARACTERS:
        return None
    rows: list[str] = []
    is_display = False
    for line in fragment.splitlines():
        if environment := _ENVIRONMENT.fullmatch(line):
            is_display = environment[1] == "begin" and environment[2] != "itemize"
        elif is_display:
            rows.append(r"\quad " + line.removesuffix(r"\\").replace("&=", "=").strip())
        elif item := _ITEM.fullmatch(line):
            rows += _item(item[1], item[2])
        else:
            rows.append(_prose(line.removesuffix(r"\par")))
    body = " \\\\\n".join(rf"\displaystyle {row}" for row in rows)
    return "$\\begin{array}{l}\n" + body + "\n\\end{array}$"


def _item(depth: str | None, label: str) -> list[str]:
    indent = r"\quad " * (1 if depth is None else int(depth) + 2)
    mark = r"\bullet\ " if depth is None else r"\hookrightarrow "
    first, *others = map(_prose, label.split(r"\newline "))
    return [indent + mark + first, *(rf"{indent}\quad {line}" for line in others)]


def _prose(sentence: str) -> str:
    """Both splits put what is math already at the odd places."""
    row = ""
    for place, part in enumerate(sentence.split("$")):
        if place % 2:
            row += "{" + part + "}"
            continue
        for inner, piece in enumerate(_ESCAPED.split(part)):
            if inner % 2:
                row += _IN_MATH.get(piece, piece)
            elif piece:
                row += r"\text{" + piece.replace("-{}-", "--") + "}"
    return row
