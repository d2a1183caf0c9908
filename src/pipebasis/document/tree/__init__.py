"""What a document is made of: chapters of blocks, which hold text and maths. Every writer reads this tree."""
