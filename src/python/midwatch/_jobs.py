"""Answers the Java runner's calls from one backend. Java decides what is sent, and when."""

import os
import re
import threading
from collections.abc import Callable, Mapping
from typing import Any

from ._driver import Changed, Driver, Results, driver_for
from ._threads import in_background

_PROTOCOL = 1
_TOO_LARGE = re.compile(
    r"too (many (circuits|experiments|programs|tasks)|large|big)|\b413\b|batch size"
    r"|(max\w*|most|limit\w*|exceed\w*|more than)\W.{0,40}(circuits|experiments)"
    r"|(circuits|experiments)\W.{0,40}(max|limit|exceed)|max_(circuits|experiments)",
    re.IGNORECASE,
)
_OFFLINE = re.compile(
    r"offline|maintenance|not operational|quota|insufficient|no credit", re.IGNORECASE
)
_SECRET = re.compile(
    r"(?<=://)[^/\s@]+(?=@)|(?<=\?)\S+=\S+|(?<=Bearer )\S+|[\w+/=]{32,}"
)
_NOT_GIVEN_BACK = (
    "the backend cannot give back a job of another process. Its circuits may have run and been "
    "charged, so they are not sent again; a new run would pay for them twice"
)


class Failure(Exception):
    """A failed call, with what the runner may conclude: a `ProviderException.Kind`."""

    def __init__(self, kind: str, message: str, retry_after: int = 0) -> None:
        self.reply = {
            "failure": kind,
            "message": without_secrets(message),
            "retry_after": retry_after,
        }


class _Job:
    """Waits for a job in a thread, since some backends work only while they are waited for."""

    def __init__(self, driver: Driver, job: Any, key: str | None) -> None:
        self.job = job
        self.key = key
        self.outcome: Results | Exception | None = None
        self.fetched = False
        self.ended = threading.Event()
        in_background(lambda: self._wait(driver))

    def _wait(self, driver: Driver) -> None:
        try:
            self.outcome = driver.results(self.job)
        except Exception as error:  # noqa: BLE001
            self.outcome = error
        self.ended.set()


# They outlast a call, so that a run that Ctrl-C stopped can be resumed on a local backend too.
_JOBS: dict[str, _Job] = {}


class Jobs:
    def __init__(self, make_backend: Callable[[], Any]) -> None:
        self._make_backend = make_backend
        self._made: Driver | None = None
        self.submitting = threading.Lock()
        self.stopping = False

    def answer(self, request: Mapping[str, Any]) -> Mapping[str, object]:
        try:
            if request["protocol"] != _PROTOCOL:
                raise Failure(
                    "FINAL",
                    "the package is of another version than the command; install both again",
                )
            if request["call"] == "describe":
                return self._driver().describe()
            if request["call"] == "submit":
                return {"job": self._submit(request)}
            return self._about(request["call"], request["job"], request.get("key"))
        except Failure as failure:
            return failure.reply
        except Exception as error:  # noqa: BLE001
            kind = "PASSING" if _causes(error, OSError) else "FINAL"
            return Failure(kind, f"the backend raised {_named(error)}").reply

    def _driver(self) -> Driver:
        if self._made is None:
            self._made = driver_for(self._make_backend())
        return self._made

    def _submit(self, request: Mapping[str, Any]) -> str:
        driver = self._driver()
        try:
            for instruction in request["to_check"]:
                driver.translate(instruction)
            circuits = [
                driver.build(f"{request['key']}_circuit_{place}", circuit)
                for place, circuit in enumerate(request["circuits"])
            ]
        except Changed as change:
            raise Failure(
                "FINAL", f"the circuits would not run as designed: {change}"
            ) from None
        if not self.submitting.acquire(blocking=False):
            raise Failure("FINAL", "the backend still hangs in the last submission")
        try:
            if self.stopping:
                raise Failure("PASSING", "the run is being stopped", retry_after=60)
            try:
                job_id, job = driver.submit(
                    circuits, [circuit["shots"] for circuit in request["circuits"]]
                )
            except Exception as error:  # noqa: BLE001
                raise Failure(
                    _kind_of_refusal(error), f"the backend raised {_named(error)}"
                ) from None
            _JOBS[job_id] = _Job(driver, job, request["key"])
            return job_id
        finally:
            self.submitting.release()

    def _about(self, call: str, job_id: str, key: str | None) -> Mapping[str, object]:
        driver = self._driver()
        # Two local backends may number their jobs alike.
        if job_id not in _JOBS or (key and _JOBS[job_id].key not in (key, None)):
            try:
                retrieved = driver.retrieve(job_id)
            except (LookupError, NotImplementedError):
                retrieved = None
            if retrieved is None:
                return {"state": "CANCELLED", "detail": _NOT_GIVEN_BACK, "results": {}}
            _JOBS[job_id] = _Job(driver, retrieved, None)
        job = _JOBS[job_id]
        if call == "cancel":
            if not job.ended.is_set():
                driver.cancel(job.job)
            return {}
        if call == "fetch":
            # Only the latest few are kept, in case Java stops before it has stored them.
            for old in [name for name, other in _JOBS.items() if other.fetched][:-2]:
                del _JOBS[old]
            job.fetched = True
            results = job.outcome if isinstance(job.outcome, dict) else {}
            return {
                "results": {place: _written(found) for place, found in results.items()}
            }
        return self._poll(driver, job_id, job)

    def _poll(self, driver: Driver, job_id: str, job: _Job) -> Mapping[str, object]:
        # A short job's end is seen at once, and not at the next poll.
        job.ended.wait(1)
        outcome = job.outcome
        if isinstance(outcome, dict):
            return {"state": "COMPLETED"}
        try:
            state = driver.state(job.job)
        except NotImplementedError:
            state = "RUNNING" if outcome is None else "FAILED"
        if state in ("FAILED", "CANCELLED"):
            cause = "" if outcome is None else f": {without_secrets(_named(outcome))}"
            return {
                "state": state,
                "detail": f"the job ended as {state.lower()}{cause}",
            }
        if outcome is not None:
            # Many backends give up waiting after a while, though their job goes on.
            _JOBS[job_id] = _Job(driver, job.job, job.key)
            if state != "QUEUED":
                raise outcome
        return {"state": state}


def without_secrets(message: str) -> str:
    """A backend's words, which are stored and mailed, less anything that looks like a secret."""
    for name, value in os.environ.items():
        if len(value) >= 6 and re.search(
            "TOKEN|KEY|SECRET|PASSWORD", name, re.IGNORECASE
        ):
            message = message.replace(value, "...")
    return " ".join(_SECRET.sub("...", message).split())[:600]


def _named(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}"


def _causes(error: BaseException | None, kind: type[BaseException]) -> bool:
    return error is not None and (
        isinstance(error, kind) or _causes(error.__cause__ or error.__context__, kind)
    )


def _kind_of_refusal(error: Exception) -> str:
    if _causes(error, ConnectionRefusedError):
        return "PASSING"
    if _TOO_LARGE.search(str(error)) and not _causes(error, TimeoutError):
        return "TOO_LARGE"
    if _OFFLINE.search(str(error)):
        return "UNAVAILABLE"
    # A request that was cut off may have been accepted. Neither kind is sent again.
    return "AMBIGUOUS" if _causes(error, OSError) else "FINAL"


def _written(found: dict[int, int] | str) -> object:
    if isinstance(found, str):
        return without_secrets(found)
    return {format(record, "x"): times for record, times in found.items()}
