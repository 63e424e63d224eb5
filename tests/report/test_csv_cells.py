from pathlib import Path

import pytest

from cliquebench.report.text import rows_of_csv, write_csv


@pytest.mark.parametrize("text", ["=SUM(A1)", "-4.5% (cases)", "-4.5%", "'s graph", "a\r\nb", ""])
def test_a_cell_reads_back_as_it_was_given(text):
    write_csv(Path("cells.csv"), ["number", "text"], [[1, text]])
    assert rows_of_csv(Path("cells.csv").read_bytes().decode()) == [{"number": "1", "text": text}]
