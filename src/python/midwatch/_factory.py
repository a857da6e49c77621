"""The process in which Java runs a plan's `factory`: python -m midwatch._factory FUNCTION FOLDER."""

import os
import pkgutil
import sys
from typing import Any

from ._driver import driver_for
from ._errors import InputError
from ._jobs import Failure
from ._server import Server


def _make(function: str) -> Any:
    try:
        factory = pkgutil.resolve_name(function)
    except Exception as error:  # noqa: BLE001
        cure = f"put its module beside the plan, or install it for {sys.executable}"
        raise Failure(
            "FINAL", f"the factory {function} cannot be loaded ({error}); {cure}"
        ) from None
    try:
        backend = factory()
        driver_for(backend)
    except Exception as error:  # noqa: BLE001
        # A mistake in the code will not pass; anything else may be the device or the network.
        mistake = isinstance(
            error, (InputError, ImportError, NameError, TypeError, AttributeError)
        )
        message = f"the factory {function} failed with {type(error).__name__}: {error}"
        raise Failure("FINAL" if mistake else "UNAVAILABLE", message) from None
    return backend


def _serve(function: str, folder: str) -> None:
    os.chdir(folder)
    sys.path.insert(0, folder)
    server = Server(lambda: _make(function))
    print(f"\nmidwatch {server.address}", flush=True)
    # Java reads no more, and holds the input open for as long as it lives. The backend gets neither.
    os.dup2(2, 1)
    parent = os.dup(0)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.read(parent, 1)
    os._exit(0)


if __name__ == "__main__":
    _serve(*sys.argv[1:])
