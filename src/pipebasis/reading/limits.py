"""Limits on what is read. Each is well above any real project, and what exceeds one is refused at once."""

MEGABYTE = 10**6

LARGEST_BASIS = 5 * MEGABYTE  # one TOML file
LARGEST_FILE = 50 * MEGABYTE  # a table or a picture
LARGEST_UNPACKED_WORKBOOK = 200 * MEGABYTE
MOST_TABLE_ROWS = 500_000
MOST_TABLE_COLUMNS = 500
MOST_SECTIONS = 2_000
MOST_SITUATIONS = 50_000  # each check's sections times its cases, over all checks
DEEPEST_NESTING = 20  # of tables and lists inside each other
DEEPEST_EXTENDS = 20  # files behind the main one
