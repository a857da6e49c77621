"""Threads for a backend's calls.

They never end, because Qiskit crashes if the thread that first imported it has. They are daemons,
unlike those of the standard pools, so that a backend that hangs does not keep Python from ending.
"""

import queue
import threading
from collections.abc import Callable

_tasks: queue.SimpleQueue[Callable[[], object]] = queue.SimpleQueue()
_idle = threading.Semaphore(0)


def in_background(task: Callable[[], object]) -> None:
    if not _idle.acquire(blocking=False):
        threading.Thread(target=_work, name="midwatch", daemon=True).start()
    _tasks.put(task)


def _work() -> None:
    while True:
        _tasks.get()()
        _idle.release()
