"""Reading what campaigns left."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from cliquebench.base.errors import file_error

if TYPE_CHECKING:
    import pandas as pd


def read_results(directory: str | os.PathLike[str] = ".") -> "pd.DataFrame":
    """A row for each record, given a campaign's folder or its `results/`. Counts stay exact."""
    from cliquebench.report.tidy import read_table

    for runs in (Path(directory, "results", "runs"), Path(directory, "runs")):
        if runs.is_dir():
            return read_table(runs)
    raise file_error(directory, None, "holds no results. Run `cliquebench reproduce` there first.")
