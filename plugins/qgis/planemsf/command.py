"""Finding the planemsf command, and running it."""

from __future__ import annotations

import json
import os
import shutil
import subprocess
from pathlib import Path
from typing import Any

from processing.core.ProcessingConfig import ProcessingConfig
from qgis.core import QgsProcessingException, QgsProcessingFeedback

SETTING = "PLANEMSF_COMMAND"
SETTING_LABEL = "Path of the planemsf command"
BUNDLED = Path(__file__).with_name("planemsf.exe" if os.name == "nt" else "planemsf")

_WHERE_TO_SET = f'"{SETTING_LABEL}" under Settings > Options > Processing > Providers > planemsf'
_HOW_TO_GET = (
    "Install the plugin from the zip for this system, planemsf-qgis-VERSION-SYSTEM.zip, which holds the command. "
    f'Or build it with "go install ./cmd/planemsf", and put it on the PATH or set {_WHERE_TO_SET}.'
)
_POLL_SECONDS = 0.05


class Cancelled(Exception):
    """The user pressed Cancel."""


def stop_if_cancelled(feedback: QgsProcessingFeedback) -> None:
    if feedback.isCanceled():
        raise Cancelled


def find() -> str:
    """Return the command that the setting names, or else the plugin's own, or else that on the PATH."""
    chosen = ProcessingConfig.getSetting(SETTING)
    if chosen:
        if not os.path.isfile(chosen):
            raise QgsProcessingException(f"There is no file {chosen}. Correct or clear {_WHERE_TO_SET}.")
        return os.path.abspath(str(chosen))
    if BUNDLED.is_file():
        _make_executable(BUNDLED)
        return str(BUNDLED.resolve())
    on_path = shutil.which("planemsf")
    if on_path is None:
        raise QgsProcessingException(f"The planemsf command was not found. {_HOW_TO_GET}")
    return os.path.abspath(on_path)


def _make_executable(path: Path) -> None:
    """Restore the permission that QGIS drops when it unpacks a zip."""
    if os.access(path, os.X_OK):
        return
    try:
        path.chmod(path.stat().st_mode | 0o111)
    except OSError as error:
        raise QgsProcessingException(f'{path} may not be run: {error.strerror}. Its owner can allow it with "chmod +x".')


def run(arguments: list[str], folder: Path, feedback: QgsProcessingFeedback) -> list[dict[str, Any]]:
    """Run the command in a folder, and return the JSON objects that it prints."""
    printed, complaints = folder / "stdout", folder / "stderr"
    # Files, unlike pipes, never fill up, and can be read without blocking on every system.
    with printed.open("wb") as stdout, complaints.open("wb") as stderr, complaints.open("rb") as written:
        process, log = _start(arguments, folder, stdout.fileno(), stderr.fileno()), _Log(feedback)
        try:
            while not _has_ended(process):
                stop_if_cancelled(feedback)
                log.add(written.read())
        finally:
            process.kill()
            process.wait()
        log.add(written.read() + b"\n")

    try:
        answers = [{**json.loads(line)} for line in printed.read_bytes().splitlines()]
    except (ValueError, TypeError):
        answers = []
    # Under --keep-going the status is 1 although the result is written.
    if answers and (process.returncode == 0 or answers[-1].get("refused") or "scenario" in answers[-1]):
        log.report_errors()
        return answers
    raise QgsProcessingException("\n".join(log.errors) or f"{arguments[0]} gave no result (status {process.returncode}).")


def _start(arguments: list[str], folder: Path, stdout: int, stderr: int) -> subprocess.Popen[bytes]:
    no_console = getattr(subprocess, "CREATE_NO_WINDOW", 0)
    try:
        return subprocess.Popen(
            arguments, cwd=folder, stdin=subprocess.DEVNULL, stdout=stdout, stderr=stderr, creationflags=no_console
        )
    except OSError as error:
        raise QgsProcessingException(f"{arguments[0]} could not be started: {error.strerror}. {_HOW_TO_GET}")


def _has_ended(process: subprocess.Popen[bytes]) -> bool:
    try:
        process.wait(_POLL_SECONDS)
    except subprocess.TimeoutExpired:
        return False
    return True


class _Log:
    """Passes on the command's warnings and notes as they come, and keeps its errors until it is known whether the run failed."""

    def __init__(self, feedback: QgsProcessingFeedback) -> None:
        self.errors: list[str] = []
        self._feedback = feedback
        self._unfinished = b""

    def add(self, text: bytes) -> None:
        *lines, self._unfinished = (self._unfinished + text).split(b"\n")
        for line in (line.decode("utf-8", "replace").rstrip() for line in lines):
            if line.startswith("planemsf: warning:"):
                self._feedback.pushWarning(line)
            elif line.startswith("planemsf: note:"):
                self._feedback.pushInfo(line)
            elif line:
                self.errors.append(line)

    def report_errors(self) -> None:
        for line in self.errors:
            self._feedback.reportError(line)
