import random
import textwrap

from riskspec.render.text import to_text
from riskspec.render.text_layout import table, width_of, wrap


def test_headings_lists_and_tables():
    html = (
        "<h1>Title</h1><figure><svg><text>hidden</text></svg></figure><ul><li>One &amp; <b>two</b></li></ul>"
        '<table><tr><th>Name</th><th class="n">Value</th></tr><tr><td>a</td><td>1%</td></tr></table>'
    )
    assert to_text(html) == "Title\n=====\n\n- One & two\n\nName  Value\n----  -----\na        1%\n"


def test_wide_letters_count_twice():
    assert wrap("日本語 の 基金", 6) == ("日本語", "の", "基金")


def test_a_wide_table_continues_below_and_loses_no_cell():
    head = ["Name", *(f"c{n}" for n in range(30))]
    row = ["first", *(f"{n}.25%" for n in range(30))]
    lines = table(head, [row], [False] + [True] * 30)
    assert max(map(width_of, lines)) <= 80
    assert [cell for line in lines if line.startswith("first") for cell in line.split()[1:]] == row[1:]


def test_a_wide_table_repeats_what_tells_its_rows_apart():
    rows = [["Growth", years, *["12.345678%"] * 9] for years in ("1 year", "5 years")]
    lines = table(["Option", "Period", *"ABCDEFGHI"], rows, [False] * 2 + [True] * 9)
    assert sum("Growth  5 years" in line for line in lines) == 2 and max(map(len, lines)) <= 80


def test_lines_break_as_the_standard_library_breaks_them():
    chance = random.Random(1)
    for width in [*range(8, 30)] * 10:
        text = " ".join("".join(chance.choices("aé’%", k=chance.randint(1, 8))) for _ in range(width))
        assert wrap(text, width) == tuple(textwrap.wrap(text, width))


def test_a_word_longer_than_a_line_starts_its_own_and_is_split():
    assert wrap("a bcdefghij k", 4) == ("a", "bcde", "fghi", "j k")
    assert wrap("a 日本語の基", 4) == ("a", "日本", "語の", "基")
