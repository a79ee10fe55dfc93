"""Each process of a test's deployment runs this as it starts, so that its clock runs on from the tests' own day."""

import os
from datetime import UTC, datetime, timedelta

from planner.store import clock

_SHIFT = timedelta(seconds=float(os.environ["TEST_CLOCK_SHIFT_SECONDS"]))
_SHIFTED = clock.using(lambda: datetime.now(UTC) + _SHIFT)
_SHIFTED.__enter__()
