"""What the server needs of a backend, whichever library it belongs to."""

import re
import sys
from collections.abc import Mapping, Sequence
from typing import Any, Literal, Protocol, TypedDict

from ._errors import InputError

State = Literal["QUEUED", "RUNNING", "FAILED", "CANCELLED"]
# By a circuit's place in its job: its counts, with bit 0 lowest in each record, or why it has none.
Results = dict[int, dict[int, int] | str]

_SIMULATOR = re.compile(
    r"simulat|emulat|fake|mock|(?<![a-z])aer|generic_?backend|qulacs", re.IGNORECASE
)


class Circuit(TypedDict):
    """A circuit as Java sends it. `Instructions.java` gives the form of its lines."""

    bits: int
    shots: int
    instructions: list[str]


class Driver(Protocol):
    def describe(self) -> Mapping[str, object]:
        """The device and the backend's limits, with times in seconds."""

    def translate(self, instruction: str) -> object:
        """The same in the backend's own gates, checked. Raises Changed if it cannot be kept."""

    def build(self, name: str, circuit: Circuit) -> Any: ...

    def submit(self, circuits: Sequence[Any], shots: Sequence[int]) -> tuple[str, Any]:
        """A job's id, and the job."""

    def retrieve(self, job_id: str) -> Any:
        """The job of another process; None if the backend cannot give jobs back."""

    def state(self, job: Any) -> State: ...

    def results(self, job: Any) -> Results:
        """Waits for the job."""

    def cancel(self, job: Any) -> None: ...


class Changed(Exception):
    """A circuit would not run as it was designed."""


def driver_for(backend: Any) -> Driver:
    if is_a(backend, "pytket.backends", "Backend"):
        from ._pytket import PytketDriver

        return PytketDriver(backend)
    if is_a(backend, "qiskit.providers", "BackendV2"):
        from ._qiskit import QiskitDriver

        return QiskitDriver(backend)
    raise InputError(
        f"backend: a {type(backend).__name__} is no backend; "
        "give a Qiskit BackendV2 or a pytket Backend"
    )


def is_a(value: object, module: str, name: str) -> bool:
    """Like isinstance, without importing a library that is not in use."""
    return module in sys.modules and isinstance(
        value, getattr(sys.modules[module], name)
    )


def looks_simulated(backend: object, name: str) -> bool:
    classes = [f"{kind.__module__}.{kind.__name__}" for kind in type(backend).__mro__]
    return any(_SIMULATOR.search(text) for text in [name, *classes])


def turns_as_gates(before: int, pulse: int, after: int) -> list[str]:
    """Quarter turns about Z, X and Z, by the names that both libraries know."""
    about_z = ["", "S", "Z", "Sdg"]
    return [
        name
        for name in (about_z[before], ["", "SX", "X"][pulse], about_z[after])
        if name
    ]


def require_few_pulses(
    qubit: int, designed: int, pulses: Sequence[str], virtual_z: bool
) -> None:
    """Pulses carry error. Any gate needs at most two, and a turn about Z none if rz is there."""
    if len(pulses) > (0 if virtual_z and not designed else 2):
        raise Changed(
            f"a gate of {min(designed, 1)} pulses on qubit {qubit} became {', '.join(pulses)}"
        )
