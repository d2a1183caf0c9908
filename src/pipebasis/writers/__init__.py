"""A document, or the data behind it, as HTML, PDF, a spreadsheet, a package or terminal text."""
