"""A digest as HTML. Every piece of corpus text goes through `escape`."""

from html import escape
from importlib.resources import files
from string import Template

from tha_hf.report.digest import EXAMPLES, Digest, Example
from tha_hf.tn import leftovers

_LEFTOVERS_SHOWN = 60
_LEFTOVER_TITLES = {
    leftovers.LATIN: "Latin words",
    leftovers.SYMBOL: "Symbols",
    leftovers.OTHER_SCRIPT: "Other scripts",
}
_FLAG_MEANINGS = {
    "ambiguous": "A token could mean another value or class.",
    "reference_mismatch": "No reading of some token is near the reference.",
    "latin": "Latin words remain.",
    "unspeakable": "Symbols or other scripts remain.",
}


def render(digest: Digest) -> str:
    counts = {
        kind: sample.seen
        for kind, sample in sorted(digest.samples.items(), key=lambda item: -item[1].seen)
    }
    figures = [
        (f"{digest.rows:,}", "rows"),
        (f"{digest.changed:,}", f"rows changed ({digest.changed / max(digest.rows, 1):.1%})"),
        (f"{sum(counts.values()):,}", "tokens"),
        *([(f"{digest.flagged:,}", "rows flagged")] if digest.has_flags else []),
        *([(f"{digest.nulls:,}", "rows without a result")] if digest.nulls else []),
    ]
    sides = ("Written", "Spoken") if digest.is_spoken else ("Spoken", "Written")
    template = Template(files("tha_hf.report").joinpath("page.html").read_text(encoding="utf-8"))
    return template.substitute(
        direction=f"{sides[0]} → {sides[1].lower()}",
        figures="".join(f"<div><b>{value}</b> {name}</div>" for value, name in figures),
        chart="".join(_bar(kind, count, max(counts.values())) for kind, count in counts.items())
        or "<p>Nothing was rewritten.</p>",
        options="".join(f"<option>{escape(kind)}</option>" for kind in counts),
        classes="".join(_class_section(digest, kind, sides) for kind in counts),
        flags=_flag_sections(digest, sides),
        leftovers=_leftover_lists(digest),
    )


def _bar(kind: str, count: int, most: int) -> str:
    bar = f'<span><i style="width:{count / most:.2%}"></i></span>'
    return f'<div class="bar"><span>{escape(kind)}</span>{bar}<span>{count:,}</span></div>'


def _section(attribute: str, name: str, count: int, tables: str) -> str:
    heading = f"<h3>{escape(name)} <small>{count:,}</small></h3>"
    return f'<section data-{attribute}="{escape(name)}">{heading}{tables}</section>'


def _table(
    title: str, number: str, sides: tuple[str, str], rows: list[tuple[int, str, str]]
) -> str:
    body = "".join(
        f'<tr><td>{count:,}</td><td lang="km">{before}</td><td lang="km">{after}</td></tr>'
        for count, before, after in rows
    )
    head = "".join(f"<th>{name}</th>" for name in (number, *sides))
    top = f"<caption>{title}</caption><thead><tr>{head}</tr></thead>"
    return f"<table>{top}<tbody>{body}</tbody></table>"


def _highlighted(example: Example) -> tuple[str, str]:
    def marked(span: str, context: tuple[str, str], side: str) -> str:
        return f'{escape(context[0])}<mark class="{side}">{escape(span)}</mark>{escape(context[1])}'

    return marked(example.source, example.source_context, "source"), marked(
        example.output, example.output_context, "output"
    )


def _class_section(digest: Digest, kind: str, sides: tuple[str, str]) -> str:
    tally, sample = digest.commonest[kind], digest.samples[kind]
    commonest = [
        (count, *_highlighted(tally.examples[key]))
        for key, count in tally.counts.most_common(EXAMPLES)
    ]
    drawn = [(example.row, *_highlighted(example)) for example in sorted(sample.items)]
    tables = _table("Commonest", "Times", sides, commonest) + _table(
        "Drawn at random", "Row", sides, drawn
    )
    return _section("kind", kind, sample.seen, tables)


def _flag_sections(digest: Digest, sides: tuple[str, str]) -> str:
    sections = []
    for flag, sample in sorted(digest.by_flag.items()):
        rows = [(row, escape(before), escape(after)) for row, before, after in sorted(sample.items)]
        table = _table(_FLAG_MEANINGS.get(flag, ""), "Row", sides, rows)
        sections.append(_section("flag", flag, sample.seen, table))
    return f"<h2>Flagged rows</h2>{''.join(sections) or '<p>None.</p>'}" if digest.has_flags else ""


def _leftover_lists(digest: Digest) -> str:
    def item(text: str, count: int) -> str:
        shown = text if text.isprintable() else " ".join(f"U+{ord(each):04X}" for each in text)
        return f"<li><bdi>{escape(shown)}</bdi> <small>{count:,}</small></li>"

    lists = []
    for kind, title in _LEFTOVER_TITLES.items():
        if commonest := digest.left_over[kind].counts.most_common(_LEFTOVERS_SHOWN):
            lists.append(f"<h3>{title}</h3><ul>{''.join(item(*each) for each in commonest)}</ul>")
    return "".join(lists) or "<p>Nothing.</p>"
