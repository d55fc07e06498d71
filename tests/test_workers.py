import os
import signal
import subprocess
import sys
import time

import pytest

from riskspec import workers
from riskspec.errors import InputError
from riskspec.spec.loading.folder import MemoryFolder
from riskspec.workers import worker_pool

BUSY_RUN = """
import sys, time
from riskspec.workers import worker_pool
try:
    print(flush=True)
    with worker_pool(2) as workers:
        workers.grow(4)
        for result in [workers.start(time.sleep, 600) for _ in range(4)]:
            result()
except KeyboardInterrupt:
    sys.exit(130)
"""


def test_tasks_run_elsewhere_and_their_errors_come_back():
    with worker_pool(2) as pool:
        pool.grow(3)
        assert pool.start(os.getpid)() != os.getpid()
        with pytest.raises(InputError, match="There is no file `absent`"):
            pool.start(MemoryFolder({}).read, "absent")()
        with pytest.raises(InputError, match="A worker process was stopped"):
            pool.start(os._exit, 9)()
    with worker_pool(1) as pool:
        pool.grow(3)
        assert pool.start(os.getpid)() == os.getpid()


def test_a_shared_task_runs_here_when_the_workers_are_busy_or_cannot_take_it():
    with worker_pool(2) as pool:
        pool.grow(2)
        assert pool.share(lambda: "cannot be pickled")() == "cannot be pickled"
        for _ in range(2):
            pool.start(time.sleep, 600)
        assert pool.share(os.getpid)() == os.getpid()


def test_no_more_than_61_are_started(monkeypatch):
    started = []
    monkeypatch.setattr(workers, "Worker", lambda *arguments, **options: started.append(1))
    with worker_pool(128) as pool:
        pool.grow(500)
        assert len(started) == 61


@pytest.mark.skipif(os.name == "nt", reason="needs process groups")
@pytest.mark.parametrize(
    ("name", "delay"),
    [("SIGINT", 0.002), ("SIGINT", 0.03), ("SIGINT", 0.5), ("SIGTERM", 0.5), ("SIGKILL", 0.03)],
)
def test_a_signal_at_any_moment_ends_the_run_and_its_workers(name, delay):
    number = getattr(signal, name)
    script = f"import signal; signal.signal(signal.SIGINT, signal.default_int_handler){BUSY_RUN}"
    run = subprocess.Popen(
        [sys.executable, "-c", script], stdout=subprocess.PIPE, stderr=subprocess.PIPE, process_group=0
    )
    run.stdout.readline()
    time.sleep(delay)
    os.killpg(run.pid, number)
    # The workers share its standard error, which therefore ends only when the last of them has.
    assert run.communicate(timeout=30)[1] == b""
    assert run.returncode == (130 if name == "SIGINT" else -number)


@pytest.mark.slow
def test_a_head_start_does_its_work_without_pandas():
    """Nobody waits for these tasks, so their failure would otherwise show only as a slower run."""
    code = (
        "import sys; from riskspec.publish import head_start as start; start._warm_up();"
        "assert len(start._compile_templates(False)) > 40;"
        "assert start._software()['build'];"
        "assert 'pandas' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", code], check=True)
