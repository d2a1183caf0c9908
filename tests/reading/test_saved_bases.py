"""A basis as an editor, Word or Windows leaves it."""

import codecs

import pytest
from support.files import HEAD, load, refused, write

from pipebasis.reading import limits
from pipebasis.reading.files import beside

CLEAN = f"""{HEAD}[material]
density = {{ value = "7850 kg/m³", note = "the mill’s “typical” value – unchecked" }}
thermal_expansion = "1.17×10^-5 /°C"
[process]
fluid = "gas"
min_design_temperature = "-20 ºC"
"""
WAVES = "return_period [yr],Hs [m]\n1,5.3\n"


@pytest.mark.parametrize(
    "data",
    [
        *(CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")),
        codecs.BOM_UTF16_BE + CLEAN.encode("utf-16-be"),
        *(CLEAN.replace("\n", ending) for ending in ("\r\n", "\r", "\r\r\n")),
        CLEAN + "\x1a",
        CLEAN.replace(" = ", "\u00a0=\u202f"),
        CLEAN.replace('"gas"', "“GAS”  # it’s dry").replace('"-20 ºC"', "‘−20 ºC’"),
        CLEAN.replace('"7850 kg/m³"', "„7850 KG/M3“").replace('"gas"', '"Gas”'),
        CLEAN.replace("[process]", "\ufeff[process]\u200b"),
    ],
    ids=range(15),
)
def test_it_means_the_same_as_a_clean_one(tmp_path, data):
    assert load(tmp_path, data).input_hash == load(tmp_path, CLEAN).input_hash


def test_pasted_inches_and_a_pasted_minus(tmp_path):
    assert load(tmp_path, f"{HEAD}[pipe]\nouter_diameter = “20””").pipe.outer_diameter.value == 0.508
    assert "found -0.3" in refused(tmp_path, f"{HEAD}[material]\npoisson_ratio = −0.3")[0].message


def test_text_in_quotes_is_left_alone(tmp_path):
    text = "“Quoted”\u00a0− # file = ‘a’"
    assert load(tmp_path, f'{HEAD}introduction = """\n{text}\n"""').document.introduction.value == text


@pytest.mark.parametrize(("name", "encoding"), [("Wrocław", "cp1250"), ("Åsgard", "cp1252"), ("Ямал", "cp1251")])
def test_letters_need_their_code_page(tmp_path, name, encoding):
    text = f'{HEAD}client = "{name}"\n'
    assert "line 5 holds a letter" in refused(tmp_path, text.encode(encoding))[0].message
    for saved_as in (encoding, "utf-8"):
        assert load(tmp_path, f'encoding = "{encoding}"\n{text}'.encode(saved_as)).document.client.value == name


@pytest.mark.parametrize(
    "path", [r'"data\tie-in.csv"', r'"data\\tie-in.csv"', r"'.\data\tie-in.csv'", r"“data\tie-in.csv”"]
)
def test_a_windows_path(tmp_path, path):
    write(tmp_path, WAVES, "data/tie-in.csv")
    assert load(tmp_path, f"{HEAD}[metocean.a]\nwaves = {{ file = {path} }}").metocean["a"].waves.value.rows
    assert load(tmp_path, HEAD, {"metocean.a.waves": f"{{ file = {path} }}"}).metocean["a"].waves.value.rows


def test_a_path_with_a_drive_is_not_relative():
    assert beside("old/basis.toml", r"C:\data\waves.csv") == "C:/data/waves.csv"


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("x = 20 mm", "go in quotes"),
        ("x = 0,3", "with a point"),
        ("x = True", "lower case"),
        ('x = "20""', '"20 in"'),
        (r'x = "see C:\Users"', "backslash twice"),
    ],
)
def test_what_is_not_toml_gets_its_likely_cause(tmp_path, line, advice):
    (problem,) = refused(tmp_path, f"{HEAD}{line}\n")
    assert (problem.line, advice in problem.message) == (5, True)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x = " + "[" * 100_000, "nested more than 20"),
        ("x" + ".x" * 100_000 + " = 1", "nested more than 20"),
        ("x = " + "{ a.a.a.a.a = " * 10 + "1" + " }" * 10, "nested more than 20"),
        ("x = " + "9" * 5000, "too long"),
        ("x = 0x" + "f" * 5000, "too long"),
        ("#" * limits.LARGEST_BASIS, "larger than 5 MB"),
        ("x = 1\0", "not a text file"),
    ],
    ids=range(7),
)
def test_limits(tmp_path, text, words):
    (problem,) = refused(tmp_path, HEAD + text)
    assert words in problem.message


def test_the_depth_of_extends_is_limited(tmp_path):
    write(tmp_path, HEAD, "0.toml")
    for n in range(limits.DEEPEST_EXTENDS):
        write(tmp_path, f'extends = "{n}.toml"', f"{n + 1}.toml")
    assert load(tmp_path, f'extends = "{limits.DEEPEST_EXTENDS - 1}.toml"').document.title.value == "T"
    assert "more than 20 files" in refused(tmp_path, f'extends = "{limits.DEEPEST_EXTENDS}.toml"')[0].message
