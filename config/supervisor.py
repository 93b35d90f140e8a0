"""Runs the web server and the worker as child processes, starts a dead one again, and stops both together."""

import ctypes
import logging
import os
import signal
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

GRACE_SECONDS = 8
_PR_SET_PDEATHSIG = 1

log = logging.getLogger(__name__)


def _follow_parent() -> None:
    # A terminal signals the whole group, on which gunicorn would drop its requests and Celery restart itself.
    signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT, signal.SIGHUP])
    # If the supervisor is killed outright, its children must not linger and hold the port.
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGTERM)


class SetupError(Exception):
    """A child found an error that starting it again cannot mend."""


class Supervisor:
    def __init__(self, commands: dict[str, list[str]], environment: dict[str, str]) -> None:
        self.commands, self.environment = commands, environment
        self.children: dict[str, subprocess.Popen[bytes]] = {}
        self.stopping = False

    def run(self, is_ready: Callable[[], bool], announce: Callable[[], None]) -> None:
        for number in (signal.SIGTERM, signal.SIGINT, signal.SIGHUP):
            if signal.getsignal(number) != signal.SIG_IGN or number != signal.SIGHUP:  # nohup keeps its meaning
                signal.signal(number, self._stop_soon)
        announced = False
        started = dict.fromkeys(self.commands, -60.0)
        try:
            while not self.stopping:
                for name in self.commands:
                    child = self.children.get(name)
                    if (child is None or child.poll() is not None) and time.monotonic() - started[name] > 3:
                        self._start(name)
                        started[name] = time.monotonic()
                if not announced and (announced := is_ready()):
                    announce()
                time.sleep(0.2)
        finally:
            self._stop()

    def _start(self, name: str) -> None:
        if dead := self.children.get(name):
            if dead.returncode == os.EX_CONFIG:
                raise SetupError(f"The {name} process cannot start, for the reason above.")
            log.warning("The %s process stopped with code %s. Starting it again.", name, dead.returncode)
        self.children[name] = subprocess.Popen(
            self.commands[name], env=self.environment, stdin=subprocess.DEVNULL, preexec_fn=_follow_parent
        )

    def _stop_soon(self, *args: Any) -> None:
        self.stopping = True

    def _stop(self) -> None:
        for child in self.children.values():
            child.terminate()
        deadline = time.monotonic() + GRACE_SECONDS
        for child in self.children.values():
            try:
                child.wait(max(0.0, deadline - time.monotonic()))
            except subprocess.TimeoutExpired:
                child.kill()  # a job that it held is taken up again after its lease
                child.wait()
