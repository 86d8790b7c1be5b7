"""Files that need a guess or a flag: what is said of them, and where the advice leads."""

import re

import pytest
from files import content, outcomes, read_noting, refusal, save
from shapes import EXAMS, FOUR, SITTING, Shape

import equicolor as ec

TWO = "Ana-Ben,Cy-Di"
RATED = "Name,Rating\nAna,3\nBen,5\n"
TIMES = "a.test.js=1.5,b.test.js=4"
TICKS = "Name,Art,Law,Maths\ns1,{0},{1},{0}\ns2,{1},{0},{0}\ns3,{0},{1},{0}\ns4,{1},{0},{1}"
BANNER = "SPRIDEN_ID,SUBJ,CRN\nA1,MA,1001\nA1,PH,1002\nA2,MA,1001\nA2,MA,1003"
SKIP_TOTAL = {"last_row": "total"}

FILES = {
    "dashes that cross": Shape("Ana - Ben\nCy - Di\nBen - Cy", FOUR, f"{TWO},Ben-Cy"),
    "dashes that cross once": Shape(
        "A - B\nA - C\nA - D\nA - E\nB - F", "A,B,C,D,E,F", "A-B,A-C,A-D,A-E,B-F", "--format names"
    ),
    "dashes": Shape("Ana - Ben\nCy - Di", "Ana - Ben,Cy - Di", says="--format sets"),
    "dashes as sets": Shape("Ana - Ben\nCy – Di", FOUR, TWO, options={"format": "sets"}),
    "a column per course": Shape(
        "Maths,Art,Law\nAna,Ben,Cy\nBen,Di,Eve\nCy,,", EXAMS, SITTING, "each heading"
    ),
    "a column per code": Shape(
        "CS101,CS102\n2001,2003\n2003,2004\n2005,", "CS101=3,CS102=2", "CS101-CS102", "each heading"
    ),
    "a course that all take": Shape(
        "Maths,Art,Law\nAna,Ben,Cy\nBen,Ana,\nCy,,", "Maths=3,Art=2,Law=1", SITTING, "each heading"
    ),
    "a block per course": Shape(
        "Maths:\nAna\nBen\nCy\n\nArt:\nBen\nDi\n\nLaw:\nCy\nEve", EXAMS, SITTING, "each block"
    ),
    "a line per course": Shape(
        "Maths: Ana, Ben, Cy\nArt: Ben, Di\nLaw: Cy, Eve",
        EXAMS,
        SITTING,
        options={"resource_column": "listed"},
    ),
    "ticks": Shape(TICKS.format("Y", ""), "s1,s2,s3,s4", says="--resource-column Name"),
    "ticks chosen": Shape(TICKS.format(1, 0), EXAMS, SITTING, options={"resource_column": "Name"}),
    "needs": Shape("Name,SEN,EAL,PP\nAna,Y,N,N\nBen,N,N,N\nCy,N,Y,Y\nDi,N,N,Y", FOUR),
    "an age": Shape("Name,Age\nAna,9\nBen,8", "Ana=9,Ben=8", says="--unweighted"),
    "a grade": Shape("Name,Grade\nAna,9\nBen,8", "Ana=9,Ben=8", says="--unweighted"),
    "a year": Shape("Name,Year\nAna,9\nBen,8", "Ana,Ben"),
    "a chosen age": Shape("Name,Age\nAna,9", "Ana=9", options={"weight_column": "Age"}),
    "tiers": Shape("Name,Tier\nAna,A\nBen,B\nCy,A\nDi,B", FOUR, says="--mix Tier"),
    "a port": Shape("job,hours,port\na,1,80\nb,2,80", "a=1,b=2", says="--apart-by port"),
    "a count of tests": Shape("file,tests\na.py,12\nb.py,3", "a.py=12,b.py=3"),
    "absent": Shape("Name,Coming\nAna,yes\nBen,No", "Ana,Ben", says="'No' for 'Ben'"),
    "a surname": Shape(
        "Name,Works badly with\nAna Ruiz,Cole\nBen Cole,",
        "Ana Ruiz,Ben Cole",
        "Ana Ruiz-Ben Cole",
        "'Cole' as 'Ben Cole'",
    ),
    "a first name first": Shape(
        "Name,Avoid\nAna Ruiz,James\nBen James,\nJames Orr,",
        "Ana Ruiz,Ben James,James Orr",
        "Ana Ruiz-James Orr",
        "'James' as 'James Orr'",
    ),
    "an average": Shape(f"{RATED}Average,4", "Ana=3,Ben=5,Average=4", says="--last-row total"),
    "summaries": Shape(f"{RATED}Total,8\nMean,4\nMax,5", "Ana=3,Ben=5", options=SKIP_TOTAL),
    "Max above a total": Shape(f"{RATED}Max,1\nTotal,9", "Ana=3,Ben=5,Max=1", options=SKIP_TOTAL),
    "full marks": Shape("Student,Quiz\nPoints Possible,10\nAna,8", "Ana=8", says="skipped"),
    "Markdown": Shape("|Name|Score|\n|---|--:|\n|Ana|7|", "Ana=7", says="skipped"),
    "stars": Shape("Name,Rating\nAna,★★☆\nBen,⭐", "Ana=2,Ben=1"),
    "halves out of ten": Shape("Ana: 8.5/10\nBen: 5/10", "Ana=0.85,Ben=0.5"),
    "a title": Shape("Friday 5-a-side\nAna - 8\nBen - 6", "Ana=8,Ben=6", says="as a title"),
    "a message": Shape(
        "Hi Jo,\n\nThe pupils:\nAna\nBen\nCy\nDi\n\nPlease keep Ana and Ben apart.\nThanks,\nSue",
        FOUR,
        "Ana-Ben",
        "greeting",
    ),
    "Jest": Shape("PASS a.test.js (1.5 s)\nFAIL b.test.js (4 s)\nTests: 1 failed, 2 total", TIMES),
    "CTest": Shape(
        "Start 1: a\n1/2 Test #1: a ...   Passed  1.50 sec\n2/2 Test #2: b ..***Failed  4.00 sec",
        "a=1.5,b=4",
    ),
    "Maven": Shape("[INFO] Tests run: 3, Errors: 0, Time elapsed: 1.5 s -- in x.A", "x.A=1.5"),
    "JSON Lines": Shape('{"test":"a","time":1.5}\n{"test":"b","time":4}\n', "a=1.5,b=4"),
    "names and pairs": Shape(
        '{"pupils":["Ana","Ben","Cy","Di"],"keep_apart":[["Ana","Ben"],["Cy","Di"]]}', FOUR, TWO
    ),
}


@pytest.mark.parametrize("ending", ["\n", "\r\n"])
@pytest.mark.parametrize("name", FILES)
def test_a_file_is_read_with_the_notice_that_it_needs(tmp_path, name, ending):
    shape = FILES[name]
    path = save(tmp_path / "a.txt", shape.text.replace("\n", ending))
    graph, said = read_noting(path, Warning, **shape.options)
    assert content(graph) == shape.expected()
    assert re.search(shape.says, said) if shape.says else not said


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{RATED}Total,8\nAverage,4", "line 4: 'Total' looks like a total"),
        ("Name,Age,Rating\nAna,9,\nBen,8,4", "blanks in 'Rating', add --missing"),
        ("Name,Age,Rating,Avoid\nAna,9,1,Bne\nBen,8,4,Ana", "--weight-column.*\n.*'Bne'"),
        (BANNER, "--item-column CRN"),
        ("Name,Avoid\nAl Roy,Lee\nJo Lee,\nMo Lee,", "'Lee' is ambiguous"),
        ("Name,Avoid\nAl Roy,Soren\nSøren Kjær Berg,", "'Søren Kjær Berg', so type the accents.*$"),
        ("Ana - 8\nBen\nCy - 6\nDi - 2", "'Ben' is missing"),
        ('{"pupils":["Ana"],"conflicts":[["Al","Bo"]]}', "unknown item 'Al'"),
    ],
)
def test_a_refusal_names_what_is_needed(tmp_path, text, message):
    assert re.search(message, refusal(save(tmp_path / "a.txt", text)))


@pytest.mark.parametrize(
    "text", ["spec,runs,time,lock\na,1,2,db\nb,3,4,db", "spec,time,lock\na,,db\nb,3,db"]
)
def test_a_refusal_comes_with_the_advice_on_other_columns(tmp_path, text):
    with pytest.warns(UserWarning, match="--apart-by lock"):
        refusal(save(tmp_path / "a.csv", text))


@pytest.mark.parametrize(
    "name", ["a column per course", "a block per course", "a message", "names and pairs", "dashes"]
)
def test_a_damaged_file_is_read_or_refused(tmp_path, name):
    assert True in set(outcomes(save(tmp_path / "a.txt", FILES[name].text), ec.read, 100))
