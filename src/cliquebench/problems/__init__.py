"""The problems. Each is a package with one file per algorithm and a `verify.py`."""
