"""`build --watch`: rebuilds at each save, and keeps a page in the browser up to date."""
