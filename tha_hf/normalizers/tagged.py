"""The tagged string: `tokens { name: "តម្លៃ " } tokens { money { integer_part: "ប្រាំ" … } }`.

It has the shape of NeMo's, but NeMo's parser does not read it faithfully: `"` and `\\` are escaped
here, a field may repeat, and some fields have other names (`integer`, `suffix`, `username`).
"""

import re

from tha_hf.tables.fields import Fields

_STRING = r'"((?:[^"\\]|\\.)*)"'
_FIELD = re.compile(rf"(\w+): {_STRING} ", re.DOTALL)
_TOKEN = re.compile(
    rf"tokens \{{ (?:name: {_STRING} |(\w+) \{{ ((?:{_FIELD.pattern})*)\}} )\}}(?: |\Z)", re.DOTALL
)


def _escaped(value: str) -> str:
    return value.replace("\\", "\\\\").replace('"', '\\"')


def _unescaped(value: str) -> str:
    return re.sub(r"\\(.)", r"\1", value, flags=re.DOTALL)


def tag_plain(text: str) -> str:
    if '"' in text or "\\" in text:
        text = _escaped(text)
    return f'tokens {{ name: "{text}" }}'


def tag_token(kind: str, fields: Fields) -> str:
    body = "".join([f'{name}: "{_escaped(value)}" ' for name, value in fields])
    return f"tokens {{ {kind} {{ {body}}} }}"


def parse_tagged(tagged: str) -> list[tuple[str, Fields]]:
    """(class, fields) for each token. Plain text is `("name", (("name", text),))`."""
    tokens: list[tuple[str, Fields]] = []
    position = 0
    while position < len(tagged):
        token = _TOKEN.match(tagged, position)
        if not token:
            raise ValueError(
                f"not a tagged string at character {position}: {tagged[position:]!r:.60}"
            )
        found = _FIELD.findall(token[3]) if token[2] else [("name", token[1])]
        tokens.append(
            (token[2] or "name", tuple((name, _unescaped(value)) for name, value in found))
        )
        position = token.end()
    return tokens
