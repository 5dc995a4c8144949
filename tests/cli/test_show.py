"""`pension show` as a handbook's table of provisions."""

import json
import re

import pytest


@pytest.fixture
def show(pension, monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    return lambda *words: pension("show", "nj-tpaf", *words).out


def test_the_main_provisions_come_first_by_topic_and_tier(show):
    text = " ".join(show().split())
    assert "Age for service retirement 60 60 62 62 65 normal_retirement_age" in text
    order = [
        "Retirement --",
        "accrual_rate",
        "Member contributions --",
        "vesting_service",
        "Disability --",
    ]
    assert sorted(order, key=text.index) == order
    assert "Tier 5: service is at least 30 and age is under 65" in text
    assert "Tiers 4 and 5: the highest 5-year average of pensionable pay" in text


def test_helper_rules_come_only_with_full_and_no_name_is_broken(show):
    names = {rule["name"] for rule in json.loads(show("--json"))["rules"]}
    brief, full = (set(re.findall(r"[\w.]+", show(*flags))) for flags in ([], ["--full"]))
    assert names <= full
    assert {"price_index", "assumed_price_growth", "balance_after_deferral"} <= names - brief


def test_a_name_longer_than_the_screen_stays_whole(toy, pension, bill):
    name = "a_very_long_name" * 6
    text = f"rules: {{{name}: 1}}\namend: {{accrual: {name} * prior}}"
    assert name in pension("show", "toy", "--with", bill(text)).out.split()


@pytest.mark.parametrize(
    ("word", "found"),
    [
        ("VESTING", {"vesting_service"}),
        ("age for service", {"normal_retirement_age"}),
        ("amortization period", {"amortization_period"}),
    ],
)
def test_a_word_searches_labels_and_names(show, word, found):
    assert found <= {rule["name"] for rule in json.loads(show(word, "--json"))["rules"]}
    printed = set(show(word).split())
    assert found <= printed
    assert "accrual_rate" not in printed
