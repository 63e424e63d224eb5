"""Does one job of the workflow, as `python -m cliquebench.cli.steps STEP ...`."""

import gc
import logging
import os
import sys

from cliquebench.cli.console import friendly_errors
from cliquebench.harness import events
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.process import STARTED_BY, die_with_parent
from cliquebench.steps import STEPS

if __name__ == "__main__":
    die_with_parent(int(os.environ.pop(STARTED_BY, os.getppid())))
    os.environ.pop("PYTHONSAFEPATH", None)  # a user's program may import what lies beside it
    gc.set_threshold(100_000)
    with friendly_errors():
        logging.disable(logging.WARNING)  # the user has seen those of the plug-ins already
        campaign = Campaign.current()
        logging.disable(logging.NOTSET)
        events.pass_on_warnings()
        STEPS[sys.argv[1]].do(campaign, *sys.argv[2:])
    gc.freeze()
