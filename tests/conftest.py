import os
from functools import cache

import pytest
from hypothesis import settings

from riskspec.analyses.planner import Planner
from riskspec.analyses.results import Results
from riskspec.described import annotations_at
from riskspec.memory import reclaim_less_often
from riskspec.spec.root import Spec

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")

# Beside other test processes, a run's own workers would only add the cost of starting them. A test of workers
# asks for them with `--jobs`.
if "PYTEST_XDIST_WORKER" in os.environ and hasattr(os, "sched_setaffinity"):
    cores = sorted(os.sched_getaffinity(0))
    os.sched_setaffinity(0, [cores[int(os.environ["PYTEST_XDIST_WORKER"].removeprefix("gw")) % len(cores)]])

reclaim_less_often()  # As the command line does.
declared = cache(annotations_at)


@pytest.fixture(autouse=True, scope="session")
def steps_name_real_keys():
    """Whatever any test plans, each step's `reads` must be a setting and its `gives` a result."""
    unchecked = Planner.step

    def step(planner, function, reads=(), gives=()):
        reads, gives = list(reads), list(gives)
        for model, keys in ((Spec, reads), (Results, gives)):
            for path in map(planner.path, keys):
                assert declared(model, path) is not None, (
                    f"{function.__name__}: no {path} in {model.__name__}"
                )
        return unchecked(planner, function, reads, gives)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(Planner, "step", step)
        yield
