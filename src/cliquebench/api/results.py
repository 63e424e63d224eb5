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
    """A row for each record, given a campaign's folder or its `results/`. Counts stay exact.

    `study` keeps the records that this study shows, and `tag` those that were kept under it.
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
