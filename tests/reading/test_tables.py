import codecs
import datetime
import io
import random
import zipfile

import pytest
from support.files import read_table, workbook

from pipebasis.basis.sea import Metocean
from pipebasis.calc import kinds as k
from pipebasis.reading import limits
from pipebasis.reading.tables import DataTable, Heading

CURRENTS, SCATTER = (Metocean.specs()[name][1] for name in ("currents", "scatter"))
YEAR = 365.25 * 86400
CLEAN = [
    {"return_period": YEAR, "towards": "NW", "speed": 0.36},
    {"return_period": 100 * YEAR, "towards": "omni", "speed": 1.25},
]
TITLES = ["return_period [yr]", "towards", "speed [m/s]"]
LENGTHS = DataTable("", tuple(Heading(name, name, k.LENGTH) for name in "ab"))
SIZES = DataTable("", (Heading("a", "a", k.LENGTH), Heading("b", "b", k.LENGTH, blank=0.0)))


def rows(*arguments, **keys):
    found, problems = read_table(*arguments, **keys)
    assert problems == []
    return found


def refusal(*arguments, **keys):
    found, problems = read_table(*arguments, **keys)
    assert found == []
    return "\n".join(map(str, problems))


@pytest.mark.parametrize(
    "text",
    [
        "return_period [yr],towards,speed [m/s]\n1,NW,0.36\n100,omni,1.25\n",
        "return_period [yr];towards;speed [m/s]\r\n1;NW;0,36\r\n100;omni;1,25",
        "return_period [yr]\ttowards\tspeed [m/s]\r1\tNW\t0,36\r100\tomni\t1.25\r",
        'return_period [yr], towards, speed [m/s]\n1, NW, "0,36"\n100, omni, "1,25"\n',
        "sep=;\nTable 3-7, currents, by direction, rev. "
        "2\n\nreturn_period [yr];towards;speed [m/s]\n1;NW;.36\n100;omni;1.25\n",
        "Speed\n,return_period [yr],towards,speed [m/s],,\n,,,,,\n,1,NW,0.36,,\n\n,100,omni,1.25\n,,\n",
        "Current speed (CM/S),TOWARDS,Return Period (years)\n36,North-west,1\n125,All,100\n",
        "Return period,Towards,Speed\n[yr],[-],(m/s)\n1,north west,0.36\n100,Omni-directional,1.25\n",
        "return_period [yr],towards,speed\n-,,m/s\n1,nw,0.36 m/s\n100,omni,125e-2\n",
        'return_period [yr],towards,"speed\n[m/s]",Remarks\n1,NW,0.36,"a, b"\n100,omni,\u00a01.25,\n',
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table_as_people_save_it(text, encoding):
    assert rows(CURRENTS, text.encode(encoding)) == CLEAN


@pytest.mark.parametrize(
    ("cells", "keys", "expected"),
    [
        ("1,025;0,5", {}, 1.025),
        ("1.025;0.5", {}, 1.025),
        ("1,025;2", {"decimal": ","}, 1.025),
        ("1,025;2", {"decimal": "."}, 1025),
        ("1.025;2", {"decimal": ","}, 1025),
        ("0,025;2", {}, 0.025),
        ("5.948.587;2", {}, 5948587),
        ("5 953 858,5;2", {}, 5953858.5),
        ("1,025.5;2", {}, 1025.5),
        ("1.025,5;2", {}, 1025.5),
        ("−1,5×10^3;2", {}, -1500),
    ],
)
def test_a_separator_is_read_where_it_has_one_meaning(cells, keys, expected):
    assert rows(LENGTHS, f"a [m];b [m]\n{cells}", **keys)[0]["a"] == expected


@pytest.mark.parametrize(
    "text",
    [
        *(f"a [m];b [m]\n{cells}" for cells in ("1,025;2", "2.000;2", "1,025;0.5", "2.000;0,5", "1,025;2,000 m")),
        'a [m],b [m]\n"1,025",2',
        "a [m]\tb [m]\n5.948.587\t719.395",
    ],
)
def test_a_separator_with_two_meanings_is_never_guessed(text):
    assert "table.csv:2: table: found" in (message := refusal(LENGTHS, text))
    assert "could mark decimals or thousands" in message


@pytest.mark.parametrize(
    ("table", "text", "cause"),
    [
        (LENGTHS, "a [m],b [m]\n1,5,2", ":2: table: the row has a cell with no heading"),
        (SIZES, "a [m],b [m]\n1,5,", ":2: table: the row has 3 cells under 2 headings"),
        (LENGTHS, "a [m],b [m]\n\n1,", ':3: table: in column "b": the cell is empty'),
        (LENGTHS, "a [m],b [m]\n1,2 ft", "its unit is not that of the heading"),
        (LENGTHS, 'a [m],b [m]\n1,"\x1b[1m2\n3"', r'found "\x1b[1m2\n3"'),
        (LENGTHS, "a [m],b [m]\n1,<2", "not a number"),
        (LENGTHS, "a [m],b [m]\n1,2\nTotl,2", ':3: table: found "Totl"'),
        (LENGTHS, "a [m],b\n1,2", ':1: table: in the heading "b", the unit is missing'),
        (LENGTHS, "a [m],b [s]\n1,2", "unit of time"),
        (LENGTHS, "a [m],b [m]\nm,ft\n1,2", "not that of the row below"),
        (LENGTHS, "a [m],A [m]\n1,2", "appears twice"),
        (LENGTHS, "3,4\na [m],b [m]\n1,2", "line 1 looks like data"),
        (CURRENTS, "return_period [yr],speed [m/s]\n1,2\n" + ",".join(TITLES) + "\n10,N,3", "line 2 looks like data"),
        (LENGTHS, "a [m],b [m],note\n1,0,36", "remark is a bare number"),
        (LENGTHS, "1,2\n3,4", "no column is known"),
        (LENGTHS, "a,b\nm,m", "at least one row"),
        (LENGTHS, "", "at least one row"),
        (LENGTHS, 'a [m],b [m]\n"1,2\n3,4', "line 2 of table.csv is not CSV"),
        (LENGTHS, b"\xd0\xcf\x11\xe0 an old workbook", "save it as XLSX"),
        (LENGTHS, codecs.BOM_UTF16_LE + b"a\0b", "not whole UTF-16"),
        (CURRENTS, "return_period [yr],sped [m/s]\n1,2", 'Did you mean "speed"'),
        (CURRENTS, "towards,speed [m/s]\nN,2", '"return_period [yr]" is missing'),
        (CURRENTS, "return_period [yr],speed [m/s]\n1,-2", "at least 0"),
        (CURRENTS, ",".join(TITLES) + "\n1,45,2", 'add "[deg]"'),
        (CURRENTS, ",".join(TITLES) + "\n1,NW,2\n1,northwest,3", ":3: table: the row repeats"),
    ],
)
def test_a_fault_is_named_with_its_line(table, text, cause):
    assert cause in refusal(table, text)


def test_a_long_list_of_faults_is_cut_short():
    assert len(read_table(LENGTHS, "a [m],b [m]\n" + "x,y\n" * 100)[1]) == 21


def test_a_code_page_is_named_and_not_guessed():
    names, data = DataTable("", (Heading("name", "Name"),)), "name\nŁeba\n".encode("cp1250")
    assert "line 2 holds a letter that depends on the code page" in refusal(names, data)
    assert rows(names, data, encoding="windows-1250") == [{"name": "Łeba"}]
    assert "not a known code page" in refusal(names, data, encoding="rot13")


def test_a_workbook_with_a_title_and_numbers_as_text():
    sheet = [["Currents"], [], [None, *TITLES], [None, "1", "NW", " 0,36"], [None, 100, "omni", 1.25, None]]
    assert rows(CURRENTS, workbook(Data=sheet, Sheet2=[]), "t.xlsx") == CLEAN
    both = workbook(Notes=[["x"]], Data=sheet)
    assert rows(CURRENTS, both, "t.xlsx", sheet="data") == CLEAN
    assert rows(CURRENTS, both, "t.xlsx") == CLEAN
    assert "several sheets" in refusal(CURRENTS, workbook(Old=[["speed"]], Data=sheet), "t.xlsx")
    assert 'Did you mean "Data"?' in refusal(CURRENTS, both, "t.xlsx", sheet="Date")
    assert "not an XLSX workbook" in refusal(CURRENTS, both[:200], "t.xlsx")


def edited(data, old, new):
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(buffer, "w") as target:
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    assert old in b"".join(map(zipfile.ZipFile(io.BytesIO(data)).read, zipfile.ZipFile(io.BytesIO(data)).namelist()))
    return buffer.getvalue()


def test_a_formula_gives_its_stored_result_or_a_message():
    data = workbook(Data=[["a [m]", "b [m]"], [1, "=A2*2"]])
    assert "no stored result" in refusal(SIZES, data, "t.xlsx")
    assert rows(SIZES, edited(data, b"<v></v>", b"<v>2</v>"), "t.xlsx") == [{"a": 1, "b": 2}]


def test_a_sheet_that_understates_its_size_is_read_whole():
    data = edited(workbook(Data=[["a [m]", "b [m]"], [1, 2], [3, 4]]), b'ref="A1:B3"', b'ref="A1:A2"')
    assert rows(SIZES, data, "t.xlsx") == [{"a": 1, "b": 2}, {"a": 3, "b": 4}]


@pytest.mark.parametrize(
    ("cell", "cause"), [(datetime.date(2026, 5, 1), "a date"), ("#DIV/0!", "failed"), (True, "not a number")]
)
def test_a_cell_that_the_spreadsheet_has_spoilt(cell, cause):
    assert cause in refusal(SIZES, workbook(Data=[["a [m]", "b [m]"], [1, cell]]), "t.xlsx")


def test_a_cell_formatted_as_a_percentage_is_read_as_it_is_shown():
    data = workbook({"C2": "0.0%"}, Data=[["Hs [m]", "Tp [s]", "probability [%]"], [1, 5, 0.073], [2, 5, 92.7]])
    assert [row["probability"] for row in rows(SCATTER, data, "t.xlsx")] == [0.073, 0.927]


@pytest.mark.parametrize(
    "text",
    [
        "Hs [m],Tp [s],probability [%]\n0.5,5,60\n0.5,7,10\n1.5,7,29.99\n1.5,9,<0.01",
        "Hs [m] \\ Tp [s],5,7,9\n0.5,60,10,\n1.5,,29.99,<0.01",
        "Hs (m) / Tp (s);5;7;9;Total\n0,5;60;10;-;70\n1,5;-;29,99;< 0,01;30\nTotal;60;39,99;0,01;100",
        "All year\n,Tp [s]\nHs [m],5,7,9\n0.5,0.6,0.1\n1.5,,0.2999,0.0001",
        "Probability [%]\nTp [s] \\ Hs [m],0.5,1.5\n5,60,\n7,10,29.99\n9,,<0.01",
    ],
)
def test_a_scatter_table_as_a_list_or_a_matrix(text):
    expected = [(0.5, 5, 0.6), (0.5, 7, 0.1), (1.5, 7, 0.2999), (1.5, 9, 0.0001)]
    assert [(row["Hs"], row["Tp"], row["probability"]) for row in rows(SCATTER, text)] == expected


def test_a_scatter_matrix_by_direction():
    found = rows(SCATTER, "Hs [m],Tp [s],N,South-west,Omni\n1,5,30,70,100")
    assert [(row["from"], row["probability"]) for row in found] == [("N", 0.3), ("SW", 0.7)]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("Hs [m],5,7\n1,60,40", "does not say what its columns are"),
        ("Hs [m] \\ Te [s],5,7\n1,60,40", '"Tp [s]"'),
        ("Hs [m] \\ Tp [s],5,7\n1,6000,40", "adds up to 6,040"),
        ("Hs [m] \\ Tp [s],5,7\n>1,60,40", ':2: table: found ">1" in column "Hs": the class has no upper edge'),
        ("Hs [m] \\ Tp [s],5,7\n1,60,39,1", "line 2 of the matrix"),
        ("Hs [m],N,S\n1,60,40", '"Tp [s]" is missing'),
    ],
)
def test_a_matrix_that_leaves_something_unsaid(text, cause):
    assert cause in refusal(SCATTER, text)


@pytest.mark.parametrize(
    ("limit", "content", "words"),
    [
        ("MOST_TABLE_ROWS", lambda: "a [m]\n" + "1\n" * 4, "more than 3 rows"),
        ("MOST_TABLE_ROWS", lambda: workbook(Data=[["a [m]"], *[[1]] * 4]), "more than 3 rows"),
        ("MOST_TABLE_COLUMNS", lambda: "a [m],b [m]\n1,2,3,4", "more than 3 columns"),
        ("LARGEST_UNPACKED_WORKBOOK", lambda: workbook(Data=[["a [m]"], [1]]), "unpacks to more than"),
    ],
)
def test_limits(monkeypatch, limit, content, words):
    monkeypatch.setattr(limits, limit, 3)
    assert words in refusal(LENGTHS, content())
    assert len(rows(LENGTHS, "a [m],b [m]\n" + "1,2\n" * 3)) == 3


def test_a_file_over_the_limit_is_refused():
    assert "larger than 50 MB" in refusal(LENGTHS, bytes(limits.LARGEST_FILE + 1))


def fuzz_saved_tables(seed, count):
    """However a spreadsheet writes some numbers, they come back the same or are refused. Returns how many came back."""
    chance, read = random.Random(seed), 0
    for _ in range(count):
        mark, delimiter = chance.choice(".,"), chance.choice(",;\t")
        group = chance.choice(["", "", " ", "'", ".,".replace(mark, "")])
        if group == "." and delimiter != ";":
            continue  # 2.000 between tabs or commas is read as two, as documented
        numbers = [
            [round(chance.uniform(-1, 9) * 10 ** chance.randint(0, 6), chance.choice([0, 1, 3])) for _ in "ab"]
            for _ in range(chance.randint(1, 3))
        ]
        cells = [[f"{n:_}".removesuffix(".0").replace(".", mark).replace("_", group) for n in row] for row in numbers]
        quote = chance.choice(["", '"'])
        lines = [delimiter.join(quote + cell + quote for cell in row) for row in (["a [m]", "b [m]"], *cells)]
        text = chance.choice(["", "Survey; 2024, rev. 1\n", "\n"]) + "\n".join(lines)
        found, problems = read_table(chance.choice([LENGTHS, SIZES]), text)
        assert problems or [list(row.values()) for row in found] == numbers, text
        read += not problems
    return read


def fuzz_damaged_tables(seed, count):
    """Damage gives rows or problems, and never an exception. Returns how many were refused."""
    chance, refused = random.Random(seed), 0
    samples = (
        (CURRENTS, "Title\nreturn_period,towards [deg],speed\nyr,,m/s\n1,45,0.36\n100,omni,1.25\n"),
        (SCATTER, ";Tp [s]\nHs [m];5;7;Total\n0,5;60;<0,01;60\n1,5;-;40;40\nTotal;60;40;100\n"),
        (SCATTER, "Hs [m] \\ Tp [s],5,7\n0.5,60,\n1.5,,40\n"),
    )
    pieces = [*',;\t\n"[]()\\/<-.09e%\0\ufeff°', "", "1e99", "Hs", "N", "probability", "nan"]
    for _ in range(count):
        table, text = chance.choice(samples)
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(pieces) + text[at + chance.choice([0, 1, 1, 6]) :]
        found, problems = read_table(table, text)
        assert bool(found) != bool(problems), text
        refused += bool(problems)
    return refused


def test_random_tables():
    assert fuzz_saved_tables(1, 600) > 300
    assert fuzz_damaged_tables(1, 600) > 300
