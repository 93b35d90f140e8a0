"""The real product in processes of its own: `manage.py serve` on a scratch folder, database and queue."""

import email
import email.policy
import itertools
import os
import re
import signal
import socket
import sqlite3
import subprocess
import sys
import time
import uuid
from contextlib import closing, suppress
from pathlib import Path
from urllib.parse import urlsplit

import kombu
import psycopg2
import redis

ROOT = Path(__file__).resolve().parent.parent
# A port is chosen long before it is bound. So it lies below those that the system hands to any socket (from 32768),
# in a block that belongs to this test worker.
_PORTS_PER_WORKER = 500
_FIRST_PORT = 20_000 + _PORTS_PER_WORKER * int(os.environ.get("PYTEST_XDIST_WORKER", "gw0").removeprefix("gw"))
_ports = iter(range(_FIRST_PORT, _FIRST_PORT + _PORTS_PER_WORKER))


def free_port():
    for port in _ports:
        with suppress(OSError), socket.create_server(("127.0.0.1", port)):
            return port
    raise RuntimeError(f"No port is left from {_FIRST_PORT} on.")


def wait_for(condition, seconds=90, what="the condition"):
    """Returns the condition's first true value."""
    deadline = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < deadline, f"Waited {seconds} s for {what}"
        time.sleep(0.1)
    return value


def _on_server(url, statement):
    with closing(psycopg2.connect(url)) as connection:
        connection.autocommit = True
        connection.cursor().execute(statement)


class Stack:
    """Uses PostgreSQL and Redis when TEST_DATABASE_URL and TEST_BROKER_URL name them, else the embedded defaults."""

    root = ROOT  # the benchmarks also run another release; from its own folder, as Celery imports from there

    def __init__(self, folder, database_server=None, **settings):
        self.folder, self.name = Path(folder), f"slewpoint_stack_{uuid.uuid4().hex[:8]}"
        self.folder.mkdir(parents=True, exist_ok=True)
        self.data, self.port, self.processes = self.folder / "data", free_port(), []
        self.starts = itertools.count()
        self.server = os.environ.get("TEST_DATABASE_URL", "") if database_server is None else database_server
        if self.server:
            _on_server(self.server, f"CREATE DATABASE {self.name}")
        self.environment = os.environ | {
            "DJANGO_SETTINGS_MODULE": "config.settings",
            "SLEWPOINT_DATA_DIR": str(self.data),
            "SLEWPOINT_QUEUE": self.name,
            "SLEWPOINT_REQUESTS_PER_HOUR": "10000",
            "DATABASE_URL": urlsplit(self.server)._replace(path=f"/{self.name}").geturl() if self.server else "",
            "CELERY_BROKER_URL": os.environ.get("TEST_BROKER_URL", ""),
            **settings,
        }

    @property
    def url(self):
        return f"http://127.0.0.1:{self.port}"

    @property
    def log(self):
        return "".join(path.read_text() for path in sorted(self.folder.glob("serve-*.log")))

    @property
    def passwords(self):
        return dict(re.findall(r"Sign in as (\S+) with password (\S+)", self.log))

    def manage(self, *arguments, check=True, timeout=300):
        command = [sys.executable, self.root / "manage.py", *arguments]
        done = subprocess.run(
            command, cwd=self.root, env=self.environment, capture_output=True, text=True, timeout=timeout
        )
        assert not (check and done.returncode), done.stderr
        return done

    def serve(self, *options, port=None, **settings):
        """Starts in a process group of its own, and returns once it says that it is up."""
        log = self.folder / f"serve-{next(self.starts)}.log"
        command = [sys.executable, self.root / "manage.py", "serve", "--port", str(port or self.port), *options]
        with log.open("w") as file:
            process = subprocess.Popen(
                command,
                cwd=self.root,
                env=self.environment | settings,
                stdout=file,
                stderr=file,
                start_new_session=True,
            )
        self.processes.append(process)
        wait_for(
            lambda: process.poll() is not None or re.search("is at http|is running", log.read_text()), 120, "serve"
        )
        assert process.poll() is None, log.read_text()
        return process

    def kill(self, process):
        """kill -9 of one `serve` and all that it started."""
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.wait()

    def sql(self, statement):
        """Runs and commits one statement on the stack's database, and returns its rows."""
        if self.server:
            connection = psycopg2.connect(self.environment["DATABASE_URL"])
        else:
            connection = sqlite3.connect(self.data / "slewpoint.sqlite3", timeout=60)
        with closing(connection), connection:
            cursor = connection.cursor()
            cursor.execute(statement)
            return cursor.fetchall() if cursor.description else []

    def mails(self):
        paths = sorted((self.data / "mail").glob("*.eml"), key=lambda path: path.stat().st_mtime)
        return [email.message_from_bytes(path.read_bytes(), policy=email.policy.default) for path in paths]

    def __enter__(self):
        return self

    def __exit__(self, *error):
        for process in self.processes:
            if process.returncode is None:
                self.kill(process)
        if self.server:
            _on_server(self.server, f"DROP DATABASE {self.name} WITH (FORCE)")
        if (broker := self.environment["CELERY_BROKER_URL"]).startswith("redis"):
            with suppress(redis.ConnectionError):
                redis.Redis.from_url(broker).delete(self.name, f"_kombu.binding.{self.name}")
        elif broker.startswith("amqp"):
            with kombu.Connection(broker) as connection:
                connection.default_channel.queue_delete(self.name)
                connection.default_channel.exchange_delete(self.name)
