from pipebasis.document.markdown import markdown_blocks
from pipebasis.document.tree.blocks import Divider, ItemList, Listing, Prose, Quote, Subheading, Table
from pipebasis.document.tree.plain_text import plain

TEXT = """# Scope

Two **hot** lines.

3. one
4. two

> said

```toml
a = 1
```

---

| Line | Length |
|---|--:|
| A | 5 km |
"""


def test_each_kind_of_markdown_is_a_block():
    blocks = heading, prose, items, _, listing, _, table = markdown_blocks(TEXT)
    assert list(map(type, blocks)) == [Subheading, Prose, ItemList, Quote, Listing, Divider, Table]
    assert (plain(heading.text), plain(prose.text)) == ("Scope", "Two hot lines.")
    assert (items.start, items.tight, [plain(item.text) for (item,) in items.items]) == (3, True, ["one", "two"])
    assert listing == Listing("a = 1\n", "toml")
    assert [(plain(cell.content), cell.align) for cell in table.rows[0].cells] == [("A", ""), ("5 km", "right")]


def test_an_authors_headings_stand_below_the_reports():
    assert [markdown_blocks("## a", own_headings=own)[0].level for own in (False, True)] == [4, 2]


def test_html_stays_text():
    (prose,) = markdown_blocks("<script>a</script> <b>b</b>")
    assert plain(prose.text) == "<script>a</script> <b>b</b>"


def test_a_long_row_of_asterisks_is_read():
    (prose,) = markdown_blocks("*" * 3000 + "a" + "*" * 3000)
    assert plain(prose.text) == "a"
