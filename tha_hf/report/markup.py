"""A digest as a page: its sections, in the order in which they repay a reader's time."""

import json
from html import escape
from string import Template

from tha_grammars import flags
from tha_hf.report.digest import WORD_FLAGS, WORDS, Digest
from tha_hf.report.examples import Examples
from tha_hf.report.labels import attributes, label, named, resource, wordings
from tha_hf.tn import leftovers

_FEW_WORDS = 50
_SCRIPTS = ("elements", "store", "verdicts", "downloads", "example", "keys", "page")
_LEFTOVER_LABELS = {
    leftovers.LATIN: "latin_words",
    leftovers.SYMBOL: "symbols",
    leftovers.OTHER_SCRIPT: "other_scripts",
}


def render(digest: Digest, name: str) -> str:
    run, examples = digest.run, Examples(digest, name)
    by_count = sorted(digest.samples.items(), key=lambda item: -item[1].seen)
    counts = {kind: sample.seen for kind, sample in by_count}
    parts = {
        "words": _words(digest, examples),
        "spelling": _spelling(digest, examples),
        "flagged": _flagged(digest, examples),
        "classes": _classes(digest, examples, counts),
        "accuracy": _accuracy(digest, examples),
        "leftovers": _leftovers(digest),
    }
    parts = {part: body for part, body in parts.items() if body}
    facts = {
        "isSpoken": run.is_spoken,
        "entries": [(run.key(source), source, output) for source, output in run.entries()],
        "examples": examples.facts,
        "sample": examples.sample_id(),
    }
    # The template names a label as $name.
    return Template(resource("page.html")).substitute(
        {each: label(each) for each in wordings()},
        style=resource("page.css"),
        script="\n".join(resource(f"{script}.js") for script in _SCRIPTS),
        facts=json.dumps(facts, ensure_ascii=False, separators=(",", ":")).replace("<", "\\u003c"),
        name=escape(name),
        heading=label(f"title_{run.direction}"),
        first_step=label(f"step_look_{run.direction}"),
        keys=label(f"keys_{run.direction}"),
        title_words=attributes("tab", name=name),
        spelling_box_words=attributes("box_spelling"),
        undo_words=attributes("undo"),
        warnings_words=attributes("warnings"),
        figures=_figures(digest),
        entries=_entries_note(digest),
        search_words=attributes("search"),
        box_words=attributes(f"box_{run.direction}"),
        options=f'<option value="" {attributes("all_classes")}></option>'
        + "".join(
            f'<option value="{escape(kind)}" {attributes(f"kind_{kind}", kind)}></option>'
            for kind in counts
        ),
        links="".join(f'<button data-goes="{part}">{label(part)}</button>' for part in parts),
        parts="".join(
            f'<section id="{part}"><h2>{label(part)}</h2>{body}</section>'
            for part, body in parts.items()
        )
        or f"<p>{label('nothing')}</p>",
    )


def _figures(digest: Digest) -> str:
    share = f"{digest.changed / max(digest.rows, 1):.1%}"
    figures = [
        label("rows", count=f"{digest.rows:,}"),
        label("rows_changed", count=f"{digest.changed:,}", share=share),
        label("tokens", count=f"{digest.drawn.seen:,}"),
        label("rows_flagged", count=f"{digest.flagged:,}"),
        *([label("rows_null", count=f"{digest.nulls:,}")] if digest.nulls else []),
    ]
    return "".join(f"<div>{figure}</div>" for figure in figures)


def _entries_note(digest: Digest) -> str:
    count = len(digest.run.entries())
    if digest.run.is_known:
        return label("entries_known", count=f"{count:,}") if count else ""
    return label("entries_recovered", count=f"{count:,}") if count else ""


def _words(digest: Digest, examples: Examples) -> str:
    if not (words := digest.words.commonest()):
        return ""
    rows = digest.rows_with_words.seen
    lines = [label("words_rows", count=f"{rows:,}", share=f"{rows / digest.rows:.1%}")]
    for most in dict.fromkeys(min(most, len(words)) for most in (_FEW_WORDS, WORDS)):
        lines.append(
            label("words_clear", most=str(most), share=f"{digest.share_cleared(most):.0%}")
        )
    listed = examples.listed("words", ((example, count) for _, count, example in words))
    return f"<p>{' '.join(lines)}</p><p>{label('words_help')}</p>{listed}"


def _spelling(digest: Digest, examples: Examples) -> str:
    groups = [
        f'<div class="group"><h3>{label(name)}</h3>{examples.listed("spelling", commonest)}</div>'
        for name, tally in [("misspelled", digest.misspelled), ("respelled", digest.respelled)]
        if (commonest := examples.by_count(tally))
    ]
    return "".join([f"<p>{label('spelling_help')}</p>", *groups]) if groups else ""


def _group(attribute: str, name: str, count: int, body: str) -> str:
    small = f'<small><span class="en">{escape(name)} </span>· {count:,}</small>'
    heading = f"<h3>{named(attribute, name)} {small}</h3>"
    return f'<div class="group" data-{attribute}="{escape(name)}">{heading}{body}</div>'


def _flagged(digest: Digest, examples: Examples) -> str:
    # Words have sections of their own, so their rows come last.
    last = (*WORD_FLAGS, flags.MISSPELLED)
    ranks = {name: rank for rank, name in enumerate(flags.ALL)}
    groups = []
    for name in sorted(digest.by_flag, key=lambda name: (name in last, ranks.get(name, 0))):
        sample = digest.by_flag[name]
        listed = examples.listed("flagged", ((each, None) for each in sample.items))
        groups.append(_group("flag", name, sample.seen, listed))
    return "".join([f"<p>{label('flagged_help')}</p>", *groups]) if groups else ""


def _classes(digest: Digest, examples: Examples, counts: dict[str, int]) -> str:
    bars, groups = [], []
    for kind, count in counts.items():
        bar = f'<span><i style="width:{count / max(counts.values()):.2%}"></i></span>'
        name = f"<span>{named('kind', kind)}</span>"
        bars.append(f'<div class="bar">{name}{bar}<span>{count:,}</span></div>')
        commonest = examples.by_count(digest.commonest[kind])
        shown = [each for each, _ in commonest]
        drawn = [(each, None) for each in digest.samples[kind].items if each not in shown]
        groups.append(_group("kind", kind, count, examples.listed("classes", commonest + drawn)))
    chart = f'<p>{label("classes_help")}</p><div id="chart">{"".join(bars)}</div>'
    return chart + "".join(groups) if groups else ""


def _accuracy(digest: Digest, examples: Examples) -> str:
    if not (drawn := digest.drawn.shuffled()):
        return ""
    about = label("accuracy_help", count=str(len(drawn)), total=f"{digest.drawn.seen:,}")
    return (
        f'<p>{about}</p><p id="earlier" class="warning" hidden>{label("earlier")} '
        f"<button>{label('take_over')}</button></p>"
        f'<p id="score" role="status"><span id="unscored">{label("unscored")}</span>'
        f'<span id="scored" hidden>{label("scored", count=str(len(drawn)))}</span></p>'
        + examples.listed("accuracy", ((each, None) for each in drawn))
    )


def _leftovers(digest: Digest) -> str:
    def item(text: str, count: int) -> str:
        shown = text if text.isprintable() else " ".join(f"U+{ord(each):04X}" for each in text)
        return f"<li><bdi>{escape(shown)}</bdi> <small>{count:,}</small></li>"

    lists = []
    for kind, title in _LEFTOVER_LABELS.items():
        is_shown_above = kind == leftovers.LATIN and digest.run.is_spoken
        if not is_shown_above and (commonest := digest.left_over[kind].commonest()):
            items = "".join(item(text, count) for text, count, _ in commonest)
            lists.append(f"<h3>{label(title)}</h3><ul>{items}</ul>")
    return "".join(lists)
