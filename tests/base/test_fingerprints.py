import os
import subprocess
import sys
from functools import lru_cache, partial
from pathlib import Path

import numba
import numpy as np
import pytest
from support import write_files

from cliquebench.base.fingerprints import Code, code_of, code_of_command, of_files
from cliquebench.base.sources import PACKAGE

PROJECT = {
    "main.py": '"""Doc."""\nimport numpy, top\nfrom tools import near\n\n'
    'def f():\n    """Doc."""\n    import lazy\n    return "run.sh", "log.txt", "by_name"\n',
    "top.py": "x = 1\n",
    "lazy.py": "x = 1\n",
    "by_name.py": "x = 1\n",
    "unrelated.py": "x = 1\n",
    "tools/__init__.py": "x = 1\n",
    "tools/near.py": "from . import sibling\nfrom .deep.er import y\n",
    "tools/sibling.py": "x = 1\n",
    "tools/unused.py": "x = 1\n",
    "tools/deep/__init__.py": "",
    "tools/deep/er.py": "from ..far import y\n",
    "tools/far.py": "import top\ny = 1\n",
    "run.sh": 'exec "$HERE/inner" > log.txt\n',
    "inner": "#!/bin/sh\necho 1\n",
    "log.txt": "1\n",
}
UNUSED = {"unrelated.py", "tools/unused.py", "log.txt"}


def write_project(folder):
    write_files(PROJECT, folder)
    return Path(folder, "main.py").absolute()


@pytest.mark.parametrize("name", PROJECT)
def test_an_edit_counts_if_the_file_is_used(name):
    main = write_project("p")
    before = of_files([main])
    Path("p", name).write_text(PROJECT[name] + "z = 2\n")
    assert (of_files([main]) == before) == (name in UNUSED)


def test_comments_docstrings_layout_and_place_do_not_count():
    main, moved = write_project("p"), write_project("elsewhere")
    moved.write_text(PROJECT["main.py"].replace("Doc.", "Other\nwords.").replace("\n\n", "  # a\n"))
    Path("elsewhere/top.py").write_text('"""New."""\nx = (\n    0x1\n)\n')
    assert of_files([main]) == of_files([moved])
    Path("elsewhere/top.py").write_text("x = True\n")
    assert of_files([main]) != of_files([moved])


def test_our_algorithms_reach_their_helpers_but_no_other_algorithm():
    reached = Code([str(PACKAGE / "problems/cover/kcc.py")]).reached()
    names = {str(file.relative_to(PACKAGE)) for file in reached}
    assert {"problems/cover/shared/hierarchy.py", "kernels/buckets.py"} <= names
    assert not {"problems/cover/kccb.py", "base/errors.py"} & names


@pytest.mark.parametrize(
    ("words", "edited"),
    [
        (["python", "main.py"], "tools/far.py"),
        (["python", "-m", "tools.near"], "tools/sibling.py"),
        (["sh", "-c", "sh run.sh | cat"], "inner"),
        (["cat", "log.txt"], "log.txt"),
    ],
)
def test_a_command_rests_on_its_scripts_and_files(words, edited):
    folder = write_project("p").parent
    before = code_of_command(words, [folder], None).fingerprint()
    os.utime(folder / edited, (0, 0))
    assert code_of_command(words, [folder], None).fingerprint() == before
    (folder / edited).write_text("#!/bin/sh\n3\n")
    assert code_of_command(words, [folder], None).fingerprint() != before


class Settings:
    def __init__(self, depth):
        self.depth = depth


def holding(value):
    return lambda: value


def in_a_notebook(text):
    cells = {"__name__": "__main__"}
    exec(text, cells)
    return cells["f"]


@pytest.mark.parametrize(
    "make",
    [
        holding,
        lambda n: lambda size=n: size,
        lambda n: lambda *, size=n: size,
        lambda n: holding(holding(n)),
        lambda n: holding(np.arange(5000) * (np.arange(5000) == 2000) * n),
        lambda n: holding({"a": [{n, "x"}]}),
        lambda n: holding(Settings(n)),
        lambda n: holding(partial(max, n)),
        lambda n: lru_cache(holding(n)),
        lambda n: numba.njit(fastmath=n == 1)(holding(0)),
        lambda n: in_a_notebook(f"SIZE = {n}\ndef f(): return [SIZE for _ in 'a']"),
        lambda n: in_a_notebook(f"def g(): return f() + {n}\ndef f(): return g()"),
        lambda n: in_a_notebook(f"class A:\n def g(self): return {n}\ndef f(): return A().g()"),
    ],
)
def test_the_values_that_a_function_holds_count(make):
    one, again, two = (code_of(make(n)).fingerprint() for n in (1, 1, 2))
    assert one == again != two


def test_a_notebooks_docstring_does_not_count():
    texts = "def f():\n return 1", "def f():\n 'Doc.'\n\n return 1  # one"
    assert len({code_of(in_a_notebook(text)).fingerprint() for text in texts}) == 1


def test_a_fingerprint_is_the_same_in_every_process():
    Path("s.py").write_text(
        "import threading, logging, re, numpy\n"
        "from cliquebench.base.fingerprints import code_of\n"
        "HELD = {'a', 'b', 'c'}, threading.Lock(), logging.getLogger('a'), re.compile('a')\n"
        "def f(x): return HELD, numpy.zeros, x in {'d', 'e', 'f'}\n"
        "print(code_of(f).fingerprint())\n"
    )
    settings = ({**os.environ, "PYTHONHASHSEED": seed} for seed in "123")
    assert len({subprocess.check_output([sys.executable, "s.py"], env=e) for e in settings}) == 1
