"""Finds Java and the jars, and runs a command."""

import functools
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._errors import InputError, MidwatchError

if TYPE_CHECKING:
    from ._server import Server

Location = str | os.PathLike[str]

# The start of the names of temporary folders, which messages leave out.
SCRATCH = "midwatch-objects-"

_OLDEST_JAVA = 17
_BAD_INPUT = 2
_INSTALL_JAVA = (
    f"install Java {_OLDEST_JAVA} or later (conda install -c conda-forge openjdk, "
    "apt install default-jre-headless, or brew install openjdk), or set JAVA_HOME"
)


def command() -> None:
    """The `midwatch` command."""
    try:
        line = (
            _command_line(f"-Dmidwatch.terminal={sys.stderr.isatty()}") + sys.argv[1:]
        )
    except MidwatchError as error:
        sys.exit(f"midwatch: {error}")
    if os.name == "nt":
        sys.exit(subprocess.call(line, env=_environment()))
    os.execve(line[0], line, _environment())


def call(
    arguments: Sequence[object], home: Location | None, server: "Server | None" = None
) -> Any:
    """Runs a command to its end and gives its JSON, with progress on standard error."""
    line = _command_line("-Dmidwatch.child=true") + [str(word) for word in arguments]
    line += ["--json", "--events"] + (
        [] if home is None else ["--home", expanded(home)]
    )
    environment = _environment() | (
        {"MIDWATCH_PYTHON_CALLER": server.address} if server else {}
    )
    progress = _Progress()
    # In a session of its own, so that Ctrl-C reaches only Python, which chooses when Java stops.
    with (
        tempfile.TemporaryFile() as output,
        subprocess.Popen(
            line,
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=subprocess.PIPE,
            env=environment,
            start_new_session=True,
        ) as java,
    ):
        # A notebook shows only what its own thread prints, so this one follows the progress.
        lines = iter(java.stderr or ())
        try:
            progress.follow(lines)
            java.wait()
        except BaseException:
            progress.close()
            threading.Thread(target=list, args=[lines], daemon=True).start()
            _stop(java, server)
            if progress.run:
                again = f"midwatch.resume({progress.run!r}{', backend=...' if server else ''})"
                print(
                    f"Stopped. The run is stored; {again} goes on with it.",
                    file=sys.stderr,
                )
            raise
        output.seek(0)
        text = output.read().decode()
    try:
        answer = json.loads(text[text.index("{") :])
    except ValueError:
        last_words = [
            line for line in progress.other_lines if not line.startswith("\t")
        ][-3:]
        raise MidwatchError(
            f"Java ended with status {java.returncode}: {last_words}"
        ) from None
    if "errors" in answer:
        kind = InputError if java.returncode == _BAD_INPUT else MidwatchError
        message = "\n".join(answer["errors"])
        raise kind(re.sub(rf"\S*{SCRATCH}\S*[/\\]", "", message))
    for other in progress.other_lines:
        print(other, file=sys.stderr)
    return answer


def expanded(path: Location) -> str:
    """A path that has no ~, and that cannot be taken for an option."""
    text = os.path.expanduser(path)
    return os.path.join(".", text) if text.startswith("-") else text


def _stop(java: "subprocess.Popen[bytes]", server: "Server | None") -> None:
    try:
        if server:
            server.stop_submitting()
        java.terminate()
        java.wait(10)
    except subprocess.TimeoutExpired:
        pass
    finally:
        java.kill()
        java.wait()


class _Progress:
    """Shows Java's events: a bar for each stage that takes a while, and notes."""

    def __init__(self) -> None:
        self.run = ""
        self.other_lines: list[str] = []
        self._stage = ""
        self._bar: Any = None

    def follow(self, lines: Iterable[bytes]) -> None:
        for raw in lines:
            line = raw.decode(errors="replace").rstrip()
            if not line.startswith('{"event":'):
                self.other_lines.append(line)
                continue
            event = json.loads(line)
            if event["event"] == "advance":
                self._advance(event["stage"], event["done"], event["total"])
            elif event["event"] == "note":
                self.close()
                print(event["text"], file=sys.stderr)
            else:
                self.run = event["run"]
        self.close()

    def close(self) -> None:
        if self._bar is not None:
            self._bar.close()
            self._bar = None

    def _advance(self, stage: str, done: int, total: int) -> None:
        from tqdm import tqdm

        if self._bar is None or stage != self._stage:
            self.close()
            self._stage = stage
            watched = sys.stderr.isatty() or "ipykernel" in sys.modules
            self._bar = tqdm(
                desc=stage, total=total, leave=False, delay=1, disable=not watched
            )
        self._bar.total = total
        self._bar.update(max(0, done - self._bar.n))


def _command_line(*options: str) -> list[str]:
    java_home = os.environ.get("JAVA_HOME")
    # Conda puts Java beside Python, where a kernel's PATH may not lead.
    folders = [os.environ.get("PATH", ""), str(Path(sys.executable).parent)]
    java = shutil.which(
        "java", path=Path(java_home, "bin") if java_home else os.pathsep.join(folders)
    )
    if java is None:
        where = f" in JAVA_HOME, {java_home}" if java_home else ""
        raise MidwatchError(f"Java was not found{where}; {_INSTALL_JAVA}")
    _require_recent(java)
    own = os.environ.get("JAVA_OPTS", "").split()
    given = " ".join(
        [
            *own,
            os.environ.get("JAVA_TOOL_OPTIONS", ""),
            os.environ.get("JDK_JAVA_OPTIONS", ""),
        ]
    )
    collector = [] if re.search(r"\+Use\w+GC", given) else ["-XX:+UseSerialGC"]
    return [java, *collector, *options, *own, "-jar", str(_jar())]


@functools.cache
def _require_recent(java: str) -> None:
    said = subprocess.run(
        [java, "-version"], capture_output=True, text=True, check=False
    ).stderr
    version = re.search(r'version "(?:1\.)?(\d+)', said)
    if version is None:
        raise MidwatchError(f"{java} does not work; {_INSTALL_JAVA}")
    if int(version[1]) < _OLDEST_JAVA:
        raise MidwatchError(
            f"{java} is Java {version[1]}, which is too old; {_INSTALL_JAVA}"
        )


def _jar() -> Path:
    package = Path(__file__).resolve().parent
    # The second is that of a checkout.
    for folder in (package / "jars", package.parent.parent / "app" / "target"):
        if (folder / "midwatch.jar").is_file():
            return folder / "midwatch.jar"
    raise MidwatchError(
        "the package has no jars; install it with 'pip install .' in a checkout"
    )


def _environment() -> dict[str, str]:
    environment = {"MIDWATCH_PYTHON": sys.executable, **os.environ}
    # Under cron's plain C locale, Java 17 cannot open a file whose name is not ASCII.
    locale = next(
        filter(None, map(environment.get, ("LC_ALL", "LC_CTYPE", "LANG"))), "C"
    )
    return environment | ({"LC_ALL": "C.UTF-8"} if locale in ("C", "POSIX") else {})
