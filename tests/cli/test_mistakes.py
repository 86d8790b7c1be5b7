"""A user's mistake ends with status 2 and a message that names it, before any search."""

from pathlib import Path

import pytest
from files import JOBS, save

from equicolor import solve


@pytest.fixture
def no_search(monkeypatch):
    for name in ("color", "fewest_colors"):
        monkeypatch.setattr(solve, name, lambda *_, **__: pytest.fail("the search started"))


@pytest.mark.usefixtures("no_search")
@pytest.mark.parametrize("command", ["color bad.csv -k 2", "check bad.csv plan.csv"])
@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("b,-1,", "the weight of item 'b' is negative"),
        ("b,NaN,", "the weight of item 'b' is 'NaN', not a number"),
        ("b,inf,", "the weight of item 'b' is 'inf', not a number"),
        ("b,,", "the weight of item 'b' is missing"),
        ("b,1e999999999,", "the weight of item 'b' has an exponent past the limit"),
        ("b,1,Anne", "unknown item 'Anne'; the nearest is 'Ann'"),
        ("Ann,1,", "item 'Ann' is repeated; it is first on line 2"),
    ],
)
def test_a_bad_row_is_named_with_its_item_and_line(run, command, row, message):
    save(Path("bad.csv"), f"item,weight,conflicts\nAnn,1,\n{row}\n")
    result = run(command, 2)
    assert result.stderr.startswith(f"error: bad.csv, line 3: {message}")
    assert result.stdout == ""


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("color", "Missing argument"),
        ("color jobs.csv --colour", "No such option"),
        ("color jobs.csv -k two", "Invalid value for '-k'"),
        ("color nope.csv", "cannot read nope.csv: No such file"),
        ("color .", "cannot read ."),
        ("color - --conflicts -", "only one file can come from standard input"),
        ("color - --previous -", "only one file can come from standard input"),
        ("color jobs.csv -k 0", "k must be at least 1, not 0"),
        ("color jobs.csv -k 1000000000000", "more than the limit of 10,000,000"),
        ("color jobs.csv -k 3 --groups a,b", "-k is 3, but --groups names 2 groups"),
        ("color jobs.csv --groups 3", "for a count, use -k 3"),
        ("color jobs.csv --groups a,a", "distinct names"),
        ("color jobs.csv --groups ''", "distinct names"),
        ("color jobs.csv --alpha 0.5", "alpha must be at least 1"),
        ("color jobs.csv --alpha fair", "'fair', not a number"),
        ("color jobs.csv -k 2 --time-limit -1", "must be 0 or more seconds"),
        ("color jobs.csv -k 2 --time-limit nan", "must be 0 or more seconds"),
        ("color jobs.csv -k 2 --seed -1", "seed must be at least 0"),
        ("color jobs.csv -k 2 --workers 0", "workers must be at least 1"),
        ("color jobs.csv -k 2 --eps 0.1", "--eps belongs to --method"),
        ("color jobs.csv -k 2 --method magic", "there is no method 'magic'"),
        ("color jobs.csv --method strong", "--method needs -k"),
        ("color jobs.csv -k 3 --method strong --exact", "cannot go with --exact"),
        ("color jobs.csv -k 3 --method strong --time-limit 0", "cannot go with --time-limit"),
        ("color jobs.csv -k 3 --method strong --max-size 2", "cannot go with --max-size"),
        ("color jobs.csv --together-by team", "no column 'team'; its columns are 'job'"),
        ("color jobs.csv -k 2 --allowed-by day", "line 3: for item 'paint', 'Tue' is not a group"),
        ("color jobs.csv --groups Mon,Tue --allowed-by day", "line 6: for item 'sweep', 'Wed'"),
        ("color jobs.csv -k 2 --stratify-by crew --stratify-by kit", "takes one column"),
        ("color jobs.csv --stratify-by crew --equal-sizes", "needs -k or --groups"),
        ("color jobs.csv -k 2 --min-size 1.5", "--min-size needs a whole number"),
        ("color jobs.csv -k 2 --max-size 1,2,3", "--max-size lists 3 sizes, but k is 2"),
        ("color jobs.csv --unweighted --weight-column hours", "--unweighted cannot go with"),
        ("color jobs.csv --resource-column x", "--shared, which is not given"),
        ("color jobs.csv --last-row skip", "--last-row must be"),
        ("check jobs.csv", "Missing argument"),
        ("check jobs.csv nope.csv", "cannot read nope.csv"),
        ("check jobs.csv jobs.csv", "one column named 'group'"),
        ("check jobs.csv plan.csv --alpha 0.9", "--alpha must be at least 1"),
        ("check - -", "only one file can come from standard input"),
    ],
)
def test_a_wrong_command_is_explained(run, line, message):
    assert message in run(line, 2, input=JOBS).stderr


@pytest.mark.usefixtures("no_search")
@pytest.mark.parametrize(
    ("path", "message"),
    [
        ("missing/plan.csv", "there is no folder missing"),
        ("folder.csv", "it is a folder"),
        ("plan.pdf", "must end in .csv"),
        (f"{'x' * 300}.csv", "too long"),
        ("jobs.csv", "it is an input file"),
        ("folder.csv/../jobs.csv", "it is an input file"),
        ("pairs.csv", "it is an input file"),
        ("rooms.csv", "it is an input file"),
        ("weights.csv", "it is an input file"),
        ("old.csv", "it is an input file"),
    ],
    ids=lambda text: text[:25],
)
def test_an_unwritable_path_is_reported_before_the_search(run, path, message):
    files = {
        "jobs.csv": JOBS,
        "pairs.csv": "weld,test\n",
        "rooms.csv": "job,room\nweld,yard\n",
        "weights.csv": "1\n2\n3\n4\n5\n",
        "old.csv": "job,group\nweld,1\n",
    }
    for name, text in files.items():
        save(Path(name), text)
    Path("folder.csv").mkdir()
    inputs = "--conflicts pairs.csv --shared rooms.csv --weights weights.csv --previous old.csv"
    said = run(f"color jobs.csv -k 2 {inputs} -o fine.csv -o {path}", 2).stderr
    assert said.startswith(f"error: cannot write {path}: ")
    assert message in said
    assert {one.name: one.read_text() for one in Path().iterdir() if one.is_file()} == files


def test_a_path_that_fails_after_the_search_costs_no_other_output(run, monkeypatch):
    color = solve.color
    monkeypatch.setattr(
        solve, "color", lambda *given, **named: Path("gone").rmdir() or color(*given, **named)
    )
    Path("gone").mkdir()
    result = run("color jobs.csv -k 2 -o gone/plan.csv -o plan.csv", 2)
    assert "cannot write gone/plan.csv" in result.stderr
    assert "Fair (EQ1)" in result.stdout
    run("check jobs.csv plan.csv")


@pytest.mark.parametrize(
    ("failure", "status", "message"),
    [(MemoryError, 2, "not enough memory"), (KeyboardInterrupt, 130, "interrupted")],
)
def test_a_run_that_is_cut_off_leaves_no_traceback(run, monkeypatch, failure, status, message):
    def fail(*_, **__):
        raise failure

    monkeypatch.setattr(solve, "color", fail)
    assert message in run("color jobs.csv -k 2 -o plan.csv", status).stderr
    assert not Path("plan.csv").exists()


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("-k 2 -k 3", "-k takes one value, but is given 2 and 3"),
        ("--weight-column hours --weight-column day", "--weight-column takes one value"),
        ("--seed 0 --seed 1", "--seed takes one value"),
        ("-k 2 --size 3", "--max-size limits the size of given groups"),
        ("--size 0", "--size must be at least 1"),
        ("-k 0", "error: -k must be"),
        ("-k 2 --time-limit -1", "error: --time-limit must be"),
        ("-k 9 --method strong --eps 0.1", "takes no --eps"),
        ("-k 9 --method strong_partition", "needs --stratify-by"),
    ],
)
def test_a_message_names_the_flag(run, flags, message):
    assert message in run(f"color jobs.csv {flags}", 2).stderr
