"""Does one job of the workflow, as `python -m cliquebench.cli.steps STEP ...`."""

import gc
import logging
import os
import sys

from cliquebench.base.system import die_with_parent
from cliquebench.cli.console import friendly_errors
from cliquebench.harness import events
from cliquebench.harness.campaign import Campaign
from cliquebench.harness.locks import join_campaign
from cliquebench.harness.process import STARTED_BY
from cliquebench.steps import STEPS

if __name__ == "__main__":
    die_with_parent(int(os.environ.pop(STARTED_BY, os.getppid())))
    os.environ.pop("PYTHONSAFEPATH", None)  # a user's program may import what lies beside it
    gc.set_threshold(100_000)
    with friendly_errors():
        logging.disable(logging.WARNING)  # the user has already seen the plug-ins' warnings
        campaign = Campaign.current()
        logging.disable(logging.NOTSET)
        if not campaign.on_slurm:  # there, the next campaign cancels the jobs that are left
            join_campaign(campaign.folder)
        events.pass_on_warnings()
        STEPS[sys.argv[1]].do(campaign, *sys.argv[2:])
    gc.freeze()
