"""Runs the command in a fork of a process that has already imported numba.

Most of a short command's time goes into its imports, and the tests start it hundreds of times. The
fork is still a process of its own, with its own folder, streams and exit code.
"""

import multiprocessing
import os
import subprocess
import sys
import tempfile
from pathlib import Path

_PRELOADED = ["numba", "psutil", "cliquebench.cli.app", "cliquebench.cli.single", "forking"]
_READ_LATE = {"PYTEST_CURRENT_TEST", "CLIQUEBENCH_OFFLINE", "CLIQUEBENCH_MIRROR", "PATH"}

_context = multiprocessing.get_context("forkserver")
_settings = {}  # the environment in which the imports were made


def _early_settings():
    return {name: value for name, value in os.environ.items() if name not in _READ_LATE}


def start_server():
    """The server must not start within a test, which may have changed the environment."""
    from multiprocessing import forkserver

    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # as the command does before its imports
    _context.set_forkserver_preload(_PRELOADED)
    forkserver.ensure_running()
    _settings.update(_early_settings())


def can_fork():
    return _early_settings() == _settings


def run(arguments, cwd=".", timeout=900):
    with tempfile.TemporaryDirectory() as scratch:
        outputs = Path(scratch, "stdout"), Path(scratch, "stderr")
        given = arguments, Path(cwd).absolute(), dict(os.environ), outputs
        process = _context.Process(target=_as_the_command, args=given)
        process.start()
        try:
            process.join(timeout)
        finally:
            process.kill()
        printed = (file.read_text("utf-8") for file in outputs)
        return subprocess.CompletedProcess(arguments, process.exitcode, *printed)


def _as_the_command(arguments, folder, environment, outputs):
    from cliquebench.cli import main

    os.chdir(folder)
    os.environ.clear()
    os.environ.update(environment)
    for number, file in enumerate(outputs, 1):
        os.dup2(os.open(file, os.O_WRONLY | os.O_CREAT | os.O_APPEND), number)
    sys.argv = ["cliquebench", *arguments]
    main()
