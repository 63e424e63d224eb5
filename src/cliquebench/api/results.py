"""Reading what campaigns left."""

import os
from pathlib import Path
from typing import TYPE_CHECKING

from cliquebench.base.errors import file_error, unknown_name

if TYPE_CHECKING:
    import pandas as pd


def read_results(
    directory: str | os.PathLike[str] = ".", *, study: str | None = None, tag: str | None = None
) -> "pd.DataFrame":
    """Reads the records that campaigns have left in a folder.

    Parameters
    ----------
    directory
        The folder in which the campaigns ran, or its `results/`.
    study
        The name of a study. Only its records are then read.
    tag
        A tag that was given to `compare`. Only the records kept under it are then read.

    Returns
    -------
    DataFrame
        A row for each record, and a column for each of its fields. Counts stay exact integers.

    Examples
    --------
    >>> _ = cliquebench.compare("count", "gnp:n=6:p=1", "best", 3, repeats=1, directory="trial")
    >>> cliquebench.read_results("trial").value.tolist()
    [20]
    """
    from cliquebench.harness.folder import Folder
    from cliquebench.harness.studies.study import Study
    from cliquebench.harness.validity import InForce
    from cliquebench.report.tidy import read_table, records_in

    places = (Path(directory, "results"), Path(directory))
    results = next((place for place in places if (place / "runs").is_dir()), None)
    if results is None:
        raise file_error(
            directory, None, "holds no results. Run `cliquebench reproduce` there first."
        )
    known = [path.name for path in results.glob("studies/[!.]*")]
    if study and study not in known:
        raise unknown_name("study", study, known)
    folder = Folder(results.absolute().parent, results.absolute().name)
    if study:
        frame = read_table(Study(folder.studies / study).records(InForce(folder)).items())
    else:
        frame = read_table(records_in(folder))
    if tag and tag not in (tags := set(frame.get("tag", ()))):
        raise unknown_name("tag", tag, [each for each in tags if isinstance(each, str)])
    return frame[frame.tag == tag].reset_index(drop=True) if tag else frame
