"""Builds the jars with Maven, and puts them into the wheel."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarsHook(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError(
                "building Midwatch needs Maven and a JDK of version 17 or later; install them "
                "(apt install maven default-jdk, brew install maven, or conda install maven), "
                "or install a wheel that was built elsewhere"
            )
        target = Path(self.root, "src", "app", "target")
        # Maven leaves the jars of earlier versions of its libraries there.
        shutil.rmtree(target / "lib", ignore_errors=True)
        skips = ["-Dmaven.test.skip=true", "-Dmaven.javadoc.skip=true"]
        command = [maven, "-B", "-q", *skips, "-pl", "src/app", "-am", "package"]
        subprocess.run(command, cwd=self.root, stdin=subprocess.DEVNULL, check=True)
        if version != "editable":
            for name in ("midwatch.jar", "lib"):
                build_data["force_include"][str(target / name)] = (
                    f"midwatch/jars/{name}"
                )
