import sys

import pytest

from benchmarks.peak import output_and_peak


def test_the_peak_of_a_command_is_its_own_and_not_the_benchmarks():
    ballast = b"x" * 300 * 2**20
    printed, peak = output_and_peak([sys.executable, "-c", "print(len(b'x' * 100 * 2**20))"])
    assert int(printed) == len(ballast) // 3
    assert 100 <= peak < 200


def test_a_command_that_fails_has_no_peak():
    with pytest.raises(SystemExit, match="no such graph"):
        output_and_peak([sys.executable, "-c", "raise SystemExit('no such graph')"])
