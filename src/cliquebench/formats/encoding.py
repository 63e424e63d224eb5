"""Recognises the wide encodings that Windows programs write."""

import codecs

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def wide_encoding(head: bytes) -> str | None:
    """Returns the name of the encoding if the text is UTF-16 or UTF-32, or else None.

    Without a byte-order mark, it recognises UTF-16 by the zero bytes of ASCII characters.
    """
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:200:2], head[1:200:2]
    if odd and 0 not in even[:2] and odd.count(0) > 0.7 * len(odd):
        return "utf-16-le"
    if odd and 0 not in odd[:2] and even.count(0) > 0.7 * len(even):
        return "utf-16-be"
    return None
