"""Running only the steps whose arguments, or files, have changed."""

from collections.abc import Hashable, Mapping
from typing import Any

from riskspec.plan.execute import run_step
from riskspec.plan.step import Identities, Step, with_values
from riskspec.serve.watched_folder import WatchedFolder


class Computed:
    """A step's value. It equals only itself, so a step that is run again makes all that follow it run too."""

    def __init__(self, value: Any, files: Mapping[str, bytes]) -> None:
        self.value, self.files = value, files


class StepCache:
    """Runs the steps of one plan, reusing what `earlier` computed. It keeps only what its own plan uses."""

    def __init__(self, folder: WatchedFolder, *earlier: "StepCache") -> None:
        self._folder = folder
        self._earlier = [cache._by_call for cache in earlier]
        self._by_call: dict[Hashable, Computed] = {}
        self._by_step: dict[Step[Any], Computed] = {}
        self._identity = Identities()
        self.steps_run = 0

    def __call__(self, step: Step[Any], values: Mapping[Step[Any], Any]) -> Any:
        call = step.function, self._identity(with_values(step.arguments, self._by_step))
        known = (cache[call] for cache in self._earlier if call in cache)
        computed = next(filter(self._is_current, known), None) or self._run(step, values)
        self._by_call[call] = self._by_step[step] = computed
        return computed.value

    def _is_current(self, computed: Computed) -> bool:
        return all(self._folder.read(name) == content for name, content in computed.files.items())

    def _run(self, step: Step[Any], values: Mapping[Step[Any], Any]) -> Computed:
        self._folder.reads.clear()
        value = run_step(step, values)
        self.steps_run += 1
        return Computed(value, {name: self._folder.opened[name] for name in self._folder.reads})

    def release_earlier(self) -> None:
        """Once the plan has run, or the values of every past run would be held for ever."""
        self._earlier = []
