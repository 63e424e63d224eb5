"""The HTML pages: the first page, and those of each study and of each of its papers."""
