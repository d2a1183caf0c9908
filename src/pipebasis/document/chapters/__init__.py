"""Each module builds one kind of chapter from blocks."""
