"""A document as one page of HTML, through the Jinja templates."""
