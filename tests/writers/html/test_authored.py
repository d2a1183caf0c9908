import random

from markdown_it import MarkdownIt

from pipebasis.document.markdown import markdown_blocks
from pipebasis.writers.html.authored import authored_html

STARTS = ["", "", "", "- ", "- ", "  - ", "1. ", "7) ", "0. ", "> ", "  ", "    ", "# ", "### ", "- > ", "> - "]
WHOLE_LINES = ["", "", "---", "```", "```py x", "  ```", "===", "-", ">", "| a | b |\n|:-|-:|", "| 1 |", "[r]: /u 't'"]
WORDS = [
    *("a", "it's", '"q"', "<b>", "&amp;", "&", "*", "**", "_e_", "**s**", "***x***", "`<c>`", "  ", "\\", "|", "[r]"),
    *('[l *m*](/p?a=1&b=2 "t")', "[]()", "<https://example.com/a>", "![i](p.png)", "[j](javascript:a)", "\\*"),
]


def random_markdown(chance):
    def line():
        if chance.random() < 0.35:
            return chance.choice(WHOLE_LINES)
        return chance.choice(STARTS) + " ".join(chance.choices(WORDS, k=chance.randint(1, 4)))

    return "\n".join(line() for _ in range(chance.randint(1, 9)))


def test_through_the_blocks_markdown_gives_the_html_of_its_reference_renderer():
    chance, reference = random.Random(1), MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    for text in (random_markdown(chance) for _ in range(1000)):
        assert authored_html(markdown_blocks(text, own_headings=True)) == reference.render(text), text
