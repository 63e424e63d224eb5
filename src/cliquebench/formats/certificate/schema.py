"""The schema of a certificate's JSON.

It is imported only when a certificate is read, because pydantic is slow to load.
"""

from typing import Annotated, Literal, NotRequired

from pydantic import Field, StrictInt, StrictStr
from typing_extensions import TypedDict

_Whole = Annotated[StrictInt, Field(ge=0, lt=2**62)]


class StoredCertificate(TypedDict):
    format: Literal[1]
    problem: StrictStr
    k: NotRequired[StrictInt]
    tau: NotRequired[StrictInt]
    vertices: StrictInt
    edges: StrictInt
    fingerprint: NotRequired[StrictStr]
    bound: _Whole
    scale: _Whole
    weights: list[tuple[_Whole, list[StrictInt | StrictStr]]]
