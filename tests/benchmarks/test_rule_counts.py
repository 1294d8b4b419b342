from benchmarks.rule_counts import Sample, case_samples, count, find_rules


def test_a_rule_counts_once_for_each_line_on_which_it_answers():
    lines = ["ពី ៥-១០នាក់ ឬ ៦-១២នាក់", "ពី ១-២ថ្ងៃ", "5-2=3", "ក្មេង"]
    assert count("tn", map(Sample, lines)) == {
        "links.rules.span": 2,
        "links.rules.operator": 1,
        "symbols.operator": 1,
    }


def test_a_text_that_no_rule_changes_counts_for_none():
    assert count("itn", [Sample("ក្មេង")]) == {}


def test_every_rule_of_normalization_answers_for_a_case():
    assert set(find_rules("tn").values()) - set(count("tn", case_samples("tn"))) == set()
