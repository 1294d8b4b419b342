from tha_hf.khmer.surroundings import sentence_around
from tha_hf.khmer.words import Words, listed

TREES = Words(["ដើម", "ដើមឈើ", "ក"])


def test_the_longest_word_comes_first():
    assert TREES.all_at("5ដើមឈើ", 1) == ["ដើមឈើ", "ដើម"]
    assert TREES.after("5 \u200bដើមឈើ", 1) == (3, 8)


def test_a_word_of_one_letter_is_found():
    assert TREES.all_at("5ក ខ", 1) == TREES.all_at("5ក", 1) == ["ក"]


def test_a_word_must_end_with_a_whole_letter():
    assert TREES.after("5ដើម្បី", 1) is None


def test_a_word_is_found_only_at_the_place_asked():
    line = "មានដើម5"
    assert TREES.ends(line, 6) and not TREES.ends(line)
    assert TREES.begins(line, 3) and not TREES.begins(line)
    assert TREES.occurs_in(line) and not TREES.occurs_in(line, 0, 5)


def test_listed_words_match_folded_text_in_any_of_their_classes():
    assert listed("counted").ends("សប្តាហ៍")
    assert listed("sport", "weekday").ends("ពុធ") and not listed("sport").ends("ពុធ")


def test_a_sentence_ends_with_its_line():
    line = "\nabc\ndef\nghi\n"
    assert line[slice(*sentence_around(line, 6, 7))] == "\ndef"
