import gzip
import io
import subprocess
import sys
import unicodedata
from fractions import Fraction

import pytest
from files import CLEAN, EXAMPLES, ROWS, as_csv, content, read_quietly, refusal, save

import equicolor as ec
from equicolor.reading import names, source

TEXT = as_csv(ROWS)


def with_weights(*weights, **dialect):
    rows = [
        [item, weight, *rest] for (item, _, *rest), weight in zip(ROWS[1:], weights, strict=True)
    ]
    return as_csv([ROWS[0], *rows], **dialect)


SAME_AS_CLEAN = {
    "clean": TEXT,
    "utf-8 mark": TEXT.encode("utf-8-sig"),
    "utf-16": TEXT.encode("utf-16"),
    "utf-16 without a mark": TEXT.encode("utf-16-be"),
    "utf-32": TEXT.encode("utf-32"),
    "crlf": TEXT.replace("\n", "\r\n"),
    "cr": TEXT.replace("\n", "\r"),
    "no last line end": TEXT.rstrip(),
    "semicolons": as_csv(ROWS, delimiter=";"),
    "tabs": as_csv(ROWS, delimiter="\t"),
    "excel unicode text": as_csv(ROWS, delimiter="\t", lineterminator="\r\n").encode("utf-16"),
    "sep line": "sep=|\n" + as_csv(ROWS, delimiter="|"),
    "decimal commas": with_weights("1200,5", "3", "14,25", "2", "5000", delimiter=";"),
    "quoted decimal commas": with_weights("1200,5", "3", "14,25", "2", "5000"),
    "thousands commas": with_weights("1,200.5", "3", "14.25", "2", "5,000"),
    "thousands points": with_weights("1.200,5", "3", "14,25", "2", "5.000", delimiter=";"),
    "thousands spaces": with_weights("1\u202f200,5", "3", "14,25", "2", "5 000", delimiter=";"),
    "thousands apostrophes": with_weights("1'200.5", "3", "14.25", "2", "5’000"),
    "currency": with_weights("$1,200.50", "$3", "$14.25", "2", "$5,000.00"),
    "unit": with_weights("1200.5 kg", "3kg", "14.25 kg", "2 kg", "5000 kg"),
    "exponents": with_weights("1.2005E+03", "3", "1425e-2", "+2", "5e3"),
    "wide digits": with_weights("１２００．５", "３", "14.25", "2", "5000"),
    "spaces": "\n".join(" , ".join(f'"{cell} "' for cell in row) + " " for row in ROWS),
    "title": "Autumn plan, draft 2\n\n" + TEXT,
    "padded title": "Autumn plan,,,\nExported,2024-01-31,,\n,,,\n" + TEXT,
    "empty rows": TEXT.replace("\n", "\n\n,,,\n"),
    "empty columns": as_csv([["", row[0], "", *row[1:], ""] for row in ROWS]),
    "short rows": TEXT.replace(",\n", "\n"),
    "upper case": as_csv([["ITEM", "Weight (kg)", "Team", "Conflicts with"], *ROWS[1:]]),
    "own headings": as_csv([["Wer", "Stunden", "Team", "conflicts"], *ROWS[1:]]),
    "other order": as_csv([row[::-1] for row in ROWS]),
    "row numbers": as_csv([[at - 1 if at else "", *row] for at, row in enumerate(ROWS)]),
    "decomposed": unicodedata.normalize("NFD", TEXT),
    "decomposed reference": TEXT.replace("José;", unicodedata.normalize("NFD", "José;")),
    "list on lines": TEXT.replace("; ", "\n"),
    "list with commas": TEXT.replace("; ", ", "),
    "list with quotes": TEXT.replace('"Núñez, José; 007"', '"""Núñez, José"", 007"'),
    "float id": TEXT.replace(",,12", ",,12.0"),
    "nobody": TEXT.replace("blue,\n", "blue,none\n"),
    "code fence": f"```csv\n{TEXT}```\n",
    "gzip": gzip.compress(TEXT.encode()),
}


@pytest.mark.parametrize("form", SAME_AS_CLEAN)
def test_a_saved_form_reads_as_the_clean_file(tmp_path, form):
    graph = read_quietly(save(tmp_path / "items.csv", SAME_AS_CLEAN[form]))
    assert content(graph) == CLEAN
    assert list(graph.labels) == list(CLEAN[0])


def test_standard_input(monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(TEXT.encode("utf-16"))))
    assert content(read_quietly("-")) == CLEAN


def test_windows_1252_is_read_with_a_notice_and_other_code_pages_by_name(tmp_path):
    with pytest.warns(UserWarning, match="line 2.*Windows-1252.*Zoë.*--encoding"):
        assert content(ec.read(save(tmp_path / "a.csv", TEXT.encode("cp1252")))) == CLEAN
    russian = save(tmp_path / "b.csv", "item,weight\nПётр,1\n".encode("cp1251"))
    assert read_quietly(russian, encoding="cp1251").labels == ("Пётр",)


def test_names_in_any_script(tmp_path):
    items = ("李雷", "Ольга", "سارة", "प्रिया", "👩‍🔬")
    text = as_csv(
        [["item", "conflicts"], *([item, items[at - 1]] for at, item in enumerate(items))]
    )
    graph = read_quietly(save(tmp_path / "a.csv", text))
    assert (graph.labels, graph.num_edges) == (items, 5)


def test_other_columns_become_attributes(tmp_path):
    graph = ec.read(save(tmp_path / "a.csv", TEXT))
    assert dict(graph.attributes) == {"team": ("red", "blue", "red", "", "blue")}


@pytest.mark.parametrize(
    ("cells", "options", "weights"),
    [
        (["1:30", "0:45", "26:00", "0"], {}, [90, 45, 1560, 0]),
        (["1:30:00", "0:00:30"], {}, [90, Fraction(1, 2)]),
        (["1,234", "5"], {"decimal": "point"}, [1234, 5]),
        (["1,234", "5"], {"decimal": "comma"}, [Fraction("1.234"), 5]),
        (["1,234", "1,234,567", "1,00,000"], {}, [1234, 1234567, 100000]),
        (["0,234", "1,234"], {}, [Fraction("0.234"), Fraction("1.234")]),
        (["1.234", ".5", "7."], {}, [Fraction("1.234"), Fraction(1, 2), 7]),
        ([str(2**63), "0.000000000000000000001"], {}, [2**63, Fraction(1, 10**21)]),
        (["1e-300", "1e300", "1/3"], {}, [Fraction(1, 10**300), 10**300, Fraction(1, 3)]),
    ],
)
def test_weights_are_exact(tmp_path, cells, options, weights):
    rows = [["item", "weight"], *([f"i{at}", cell] for at, cell in enumerate(cells))]
    graph = read_quietly(save(tmp_path / "a.csv", as_csv(rows)), **options)
    assert list(graph.weights) == weights


REFUSED = {
    'item,weight\na,"1,234"\nb,5\n': ["line 2", "'1,234'", "ambiguous", "--decimal"],
    "item;weight\na;5\nb;1.234\n": ["line 3", "'1.234'", "--decimal"],
    "item;weight\na;1,5\nb;2.5\n": ["line 3", "'2.5'", "as on line 2"],
    "item,weight\na,1,5\nb,2\n": ["line 2", "3 cells", "quotes"],
    "item,weight\na,1:30\nb,2\n": ["line 3", "line 2", "different units"],
    "item,weight\na,45:30\nb,1:02:03\n": ["line 3", "different units"],
    "item,weight\na,2 kg\nb,500 g\n": ["line 3", "different units"],
    "item,weight\na,10²\n": ["line 2", "not a number"],
    "item,weight\na,1\nb,2\nTotal,3\n": ["line 4", "'Total'", "--last-row"],
    "item,weight\na,1\nb,2\n,3\n": ["line 4", "total", "--last-row"],
    "item,weight\na,1\nb,2\nTotal hours,3\n": ["line 4", "--last-row"],
    "item,weight\nAnn,1\nann,2\n": ["line 3", "line 2", "'Ann'", "'ann'", "--match-case"],
    "item,weight\nAnn,1\nＡｎｎ,2\n": ["line 3", "line 2", "--match-case"],
    "source,target\nAnn,Bob\nCy,ann\n": ["line 3", "line 2", "'ann'", "--match-case"],
    "```\nitem,weight\na,x\n```": ["line 3", "not a number"],
    "item,weight\na,1\nb,2\na,3\n": ["line 4", "line 2", "'a' is repeated"],
    "item,weight\né,1\ne\u0301,2\n": ["line 3", "repeated"],
    "item,weight\n,1\nb,2\n": ["line 2", "no name"],
    "item,conflicts\nAlice,\nBob,Alcie\n": ["line 3", "'Alcie'", "nearest is 'Alice'"],
    "item,conflicts\n007,\nb,7\n": ["line 3", "unknown item '7'"],
    'item,note,conflicts\na,"two\nlines",\nb,,zz\n': ["line 4", "'zz'"],
    'item,conflicts\na,\nb,\n"a,b",\nc,"a,b"\n': ["line 5", "both one item and a list"],
    "id,wer,conflicts\nx1,Ann,Bob\nx2,Bob,\n": ["'wer'", "--item-column"],
    "item,hours,cost\na,1,2\n": ["'hours' and 'cost'", "--weight-column"],
    "item,weight,Weight\na,1,2\n": ["'weight' and 'Weight'", "--weight-column"],
    "item,hours\na,1\nb,2\nc,?\n": ["line 4", "'c'", "not a number"],
    "item,weight\na,1e999999999\n": ["line 2", "'a'", "exponent", "limit"],
    f"item,weight\na,{'9' * 5000}\n": ["line 2", "digits", "limit"],
    'item,weight\na,1\n"b,2\nc,3\n': ["line 3", "quote"],
    "item,weight\na,1\nb\0,2\n": ["line 3", "zero byte"],
    "Ann Bob\nBob Cy\n": ["'item'", "--format edgelist"],
    "1,2\n2,3\n": ["--format edgelist"],
    " \n": ["empty"],
}


@pytest.mark.parametrize("text", REFUSED, ids=range(len(REFUSED)))
def test_a_wrong_or_ambiguous_table_is_refused_with_its_place(tmp_path, text):
    message = refusal(save(tmp_path / "items.csv", text))
    assert [part for part in ["items.csv", *REFUSED[text]] if part not in message] == [], message


def test_a_stray_byte_does_not_garble_the_rest(tmp_path):
    message = refusal(save(tmp_path / "a.csv", TEXT.encode() + b"x\xff,1\n"))
    assert "line 7" in message
    assert "0xff" in message


def test_several_bad_rows_are_reported_at_once(tmp_path):
    text = "item,weight,conflicts\na,-1,\nb,NaN,\nc,inf,zz\nd,,\n"
    message = refusal(save(tmp_path / "a.csv", text))
    for line, item in enumerate("abcd", 2):
        assert f"line {line}: the weight of item '{item}'" in message
    assert "line 4: unknown item 'zz'" in message
    many = "item,weight\n" + "".join(f"i{at},x\n" for at in range(25))
    assert refusal(save(tmp_path / "b.csv", many)).endswith("and 15 more")


@pytest.mark.parametrize(
    ("text", "options", "weights"),
    [
        ("item,weight\na,1\nb,2\nTotal,3\n", {"last_row": "total"}, {"a": 1, "b": 2}),
        ("item,weight\na,1\nTotal,3\n", {"last_row": "item"}, {"a": 1, "Total": 3}),
        ("item,weight\na,1\nb,2\nc,3\n", {}, {"a": 1, "b": 2, "c": 3}),
        ("item,weight\nAnn,1\nann,2\n", {"match_case": True}, {"Ann": 1, "ann": 2}),
        ("item,hours,cost\na,4,2\n", {"weight_column": "COST"}, {"a": 2}),
        ("item,hours,cost\na,4,2\n", {"unweighted": True}, {"a": 1}),
        ("x,y,z\na,b,2\n", {"item_column": "Y"}, {"b": 2}),
        ("Name,Student ID,Class,Score\nAnn,1041,7B,88\n", {}, {"Ann": 88}),
        ("item,room,hours\na,1,5\n", {"apart_by": "room"}, {"a": 5}),
        ("job,2024\na,5\n", {}, {"a": 5}),
        ("My list\n\nname\nAnn\nBob\n", {}, {"Ann": 1, "Bob": 1}),
        ("Wer,Stunden\nname,2\ntest,3\n", {}, {"name": 2, "test": 3}),
        ("item weight\na 2\nb 3\n", {}, {"a": 2, "b": 3}),
        ("item,weight\n", {}, {}),
        ("source,target\na,A\n", {"match_case": True}, {"a": 1, "A": 1}),
        ("Wer,Farbe\nAnn,rot\n", {"item_column": "Wer"}, {"Ann": 1}),
        ("job,from,to,hours\na,Leeds,York,2\n", {}, {"a": 2}),
        ("item,size\na,S\nb,XL\n", {}, {"a": 1, "b": 1}),
        ("item,hours\na,1h30\n", {"unweighted": True}, {"a": 1}),
        ("item\nTotal Recall\nb\n\nc\n", {"last_row": "item"}, {"Total Recall": 1, "b": 1, "c": 1}),
    ],
)
def test_columns_are_found_or_chosen(tmp_path, text, options, weights):
    assert content(read_quietly(save(tmp_path / "a.csv", text), **options))[0] == weights


@pytest.mark.parametrize(
    ("text", "message", "count"),
    [
        ("test,3\nb,4\n", "read as an item and not as a header", 2),
        ("item,weight\na,1\nb,2\nc,3\nd,4\nAlles,10\n", "line 6.*may be a total", 5),
        ("item,past\na,b\nb,\n", "'past' names other items.*--conflicts-column", 2),
        ("item\tweight\na\t1.234\n", "read as decimals", 1),
        ("item,conflicts\na,a\n", "self-loop", 1),
        ("Ann,Bob\nCy,Di\nEd,Flo\n", "'Ann' and 'Bob' were read as the header.*edgelist", 2),
        ("item,weight\na,1\nSubtotal A,1\nb,5\n", "line 3: 'Subtotal A' was read as an item", 3),
        ("item,weight\na,1\nTOTAL,1\nb,5\n", "line 3: 'TOTAL' was read as an item", 3),
        ("|item|team|\n|---|---|\n|a|x|\n", "line 2: '---' was read as an item", 2),
        ("name,team\na,x\nname,team\nb,y\n", "line 3: skipped as a repeat of the header", 2),
        ("name,team\na,x\nb,y\n\nPage 1,\n", "line 5: 'Page 1' was read as an item", 3),
        ("item,hours\na,1h30\nb,0h45\n", "'hours' was not used.*'1h30'.*--weight-column", 2),
        ("item,cost\na,1\nb,tbd\nc,tbd\n", "'cost' was not used.*'tbd'", 3),
        ("id,source,target\n0,a,b\n", "a conflict between 'source' and 'target'", 1),
        ("item,a,b,c\na,,bad,\nb,bad,,\nc,,,\n", "headed by items were not used", 3),
    ],
)
def test_a_doubtful_reading_gets_a_notice(tmp_path, text, message, count):
    with pytest.warns(UserWarning, match=message):
        assert len(ec.read(save(tmp_path / "a.csv", text))) == count


def test_a_missing_file_column_or_option_is_named(tmp_path):
    path = save(tmp_path / "a.csv", TEXT)
    assert "nope.csv: No such file" in refusal(tmp_path / "nope.csv")
    assert "no column 'mass'; its columns are 'item'" in refusal(path, weight_column="mass")
    assert "--sheet does not apply" in refusal(path, sheet="Items")
    assert "unknown format" in refusal(path, format="doc")
    assert "unknown encoding" in refusal(path, encoding="rot13")
    assert "--decimal must be" in refusal(path, decimal="dot")


def test_the_weight_of_a_pair_is_not_an_items(tmp_path):
    path = save(tmp_path / "a.csv", "source,target,weight\na,b,2\n")
    assert "no column weighs an item" in refusal(path, weight_column="weight")


def test_decompression_stops_at_the_limit(tmp_path, monkeypatch):
    monkeypatch.setattr(source, "ALWAYS_UNPACKED", 1 << 20)
    path = save(tmp_path / "a.csv.gz", gzip.compress(b"\n" * (3 << 20)))
    assert "decompresses to more than 1 MiB" in refusal(path)
    assert "gzip" in refusal(save(path, gzip.compress(TEXT.encode())[:-10]))


def test_the_hashed_lookup_of_big_tables_agrees_with_the_dictionary(tmp_path, monkeypatch):
    rows = [[f"Job {at}", f"Job {at // 2 + 1500}; Job {(at + 1) % 3000}"] for at in range(1499)]
    rows += [[f"Job {at}", ""] for at in range(1499, 3000)]
    path = save(tmp_path / "a.csv", as_csv([["item", "conflicts"], *rows]))
    expected = content(ec.read(path))
    monkeypatch.setattr(names, "HASHED_FROM", 1)
    assert content(ec.read(path)) == expected
    assert len(expected[1]) == 2998
    text = path.read_text()
    assert "line 3002: unknown item 'Jbo 77'; the nearest is 'Job 77'" in refusal(
        save(path, text + "x,Jbo 77\n")
    )
    assert "'Job 5' is repeated" in refusal(save(path, text + "Job 5,\n"))


def test_a_small_file_loads_no_heavy_library(tmp_path):
    graph = save(tmp_path / "a.col", "p edge 2 1\ne 1 2\n")
    script = f"""
import sys, equicolor as ec
ec.read({str(graph)!r})
ec.read({str(EXAMPLES / "exams.csv")!r}, shared={str(EXAMPLES / "enrolments.csv")!r})
print(sorted({{"numba", "scipy", "pandas", "jinja2"}} & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "[]\n"


def test_a_title_as_wide_as_the_table(tmp_path):
    path = save(tmp_path / "a.csv", "Term:,Autumn\n\nName,Hours\nAnn,3\nBob,2\n")
    assert content(ec.read(path))[0] == {"Ann": 3, "Bob": 2}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Name,Hours,Past\nAnn,3,bob wu\nBob Wu,2,\nCy,2,\n", "'Past' names other items"),
        ("Name,Hours,Past\nAnn,3,Bob and Cy\nBob,2,\nCy,2,\n", "'Past' names other items"),
        ("Name,Hours\nAnn,\nBob,\n", "'Hours' is empty; if it holds formulas"),
    ],
)
def test_a_column_that_seems_meant_but_is_unused_gets_a_notice(tmp_path, text, message):
    with pytest.warns(UserWarning, match=message):
        ec.read(save(tmp_path / "a.csv", text))
