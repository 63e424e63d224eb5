import os
import sys

if not sys.flags.safe_path and sys.path[:1] == [os.getcwd()]:  # noqa: PTH109 - pathlib may lie there
    del sys.path[0]  # `python -m` puts the working folder there, whose files are no code of ours

from cliquebench.cli import main

main()
