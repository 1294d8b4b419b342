"""Dates with the year first, and their times and zones: 2014-01-02T08:30Z."""

from pynini import Fst

from tha_grammars import fst, terms
from tha_grammars.tn.date.parts import day_among, existing, month_among, year_among
from tha_grammars.tn.numbers import among
from tha_grammars.tn.speech import Style, joined, letter_name, pause
from tha_grammars.tn.time.clock import past_the_hour


def iso_date(style: Style) -> Fst:
    date = existing(
        lambda days, months, allowed: fst.either(
            *(
                year_among(allowed, style)
                + fst.drop(mark)
                + month_among(months, style)
                + fst.drop(mark)
                + day_among(days, style)
                for mark in "-/."
            )
        )
    )
    offset = joined(
        fst.rewrite([("+", terms.PLUS), ("-", terms.MINUS)]),
        fst.digits(2) @ among(range(15), style),
    )
    offset += fst.drop(":").ques + (
        fst.drop("00") | pause() + fst.digits(2) @ among([30, 45], style)
    )
    utc = fst.insert_characters("UTC") @ joined(letter_name(), letter_name(), letter_name())
    zone = fst.field("zone", fst.drop("Z") + utc | joined(utc, offset))
    clock = fst.field("hours", fst.digits(2) @ among(range(24), style)) + past_the_hour(
        style, fst.text(":")
    )
    clock += fst.drop(fst.text(".") + fst.digits(1, 9)).ques
    # Without a zone, a time after a space is a token of its own.
    return (
        date
        + (
            fst.drop("T") + clock + zone.ques
            | fst.drop(" ")
            + clock
            + (fst.inputs(zone) @ (fst.any_of("Z+") + (fst.digit() | fst.text(":")).star) @ zone)
        ).ques
    )
