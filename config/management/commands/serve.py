import http.client
import os
import socket
import sys
from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.management.base import BaseCommand, CommandError
from django.db import connections, transaction

import config
from catalogue.corrections import held_back_lines
from config import preflight
from config.environment import public_url
from config.supervisor import SetupError, Supervisor
from orders.demo import create_demo_orders
from selection.access.accounts import create_administrator
from selection.demo import create_demo
from selection.setup import prepare_database, setup_lock

EVERY_ADDRESS = ("0.0.0.0", "::")


class Command(BaseCommand):
    help = "Migrates, loads the catalogue, and runs the web server and the Celery worker until SIGTERM or Ctrl-C."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument("--host", default="127.0.0.1")
        parser.add_argument("--demo", action="store_true", help="add an account per role and a few requests")
        parser.add_argument("--only", choices=["web", "worker"], help="run one of the two")
        parser.add_argument("--web-processes", type=int, default=2)
        parser.add_argument("--worker-processes", type=int, default=2)

    def handle(self, *args: Any, host: str, port: int, demo: bool, only: str | None, **options: Any) -> None:
        if min(options["web_processes"], options["worker_processes"]) < 1:
            raise CommandError("--web-processes and --worker-processes take 1 or more.")
        if only != "worker":
            preflight.check_port(host, port)
            preflight.check_proxy()
        local = "127.0.0.1" if host in EVERY_ADDRESS else host
        environment = _child_environment(host, port)
        settings.PUBLIC_URL = environment["SLEWPOINT_PUBLIC_URL"]
        try:
            self._prepare(accounts=only != "worker" or demo, demo=demo)
        except KeyboardInterrupt:
            raise CommandError("Interrupted. The next start finishes the set-up.", returncode=130) from None

        web = ["gunicorn", "config.wsgi", "--bind", f"{_in_url(host)}:{port}", "--preload", "--no-control-socket"]
        web += ["--workers", str(options["web_processes"]), "--threads", "4", "--graceful-timeout", "5"]
        web += ["--log-level", "warning", "--logger-class", "config.logs.GunicornLogger"]
        worker = ["celery", "--quiet", "--app", "config.celery", "worker", "--without-gossip", "--without-mingle"]
        worker += ["--without-heartbeat", "--concurrency", str(options["worker_processes"])]
        commands = {"web": web, "worker": worker}
        supervisor = Supervisor(
            {name: [sys.executable, "-P", "-m", *words] for name, words in commands.items() if only in (None, name)},
            environment,
        )
        try:
            if only == "worker":
                supervisor.run(lambda: True, lambda: self._say("The Slewpoint worker is running."))
            else:
                address = f"http://{_in_url(local)}:{port}/" + (f", for {public_url()}/" if public_url() else "")
                supervisor.run(lambda: _answers(local, port), lambda: self._say(f"Slewpoint is at {address}"))
        except SetupError as error:
            raise CommandError(error) from None

    def _prepare(self, accounts: bool, demo: bool) -> None:
        prepare_database()
        for line in held_back_lines():
            self._say(line)
        preflight.check_shared_key()
        preflight.check_storage()
        # Never from a lone worker, so that the password is always in the web server's log.
        if accounts:
            # Shown before the commit: a crash must not leave an account whose password nobody saw.
            with setup_lock(), transaction.atomic():
                created = create_administrator()
                if demo:
                    created += create_demo() + create_demo_orders()
                for account, password in created:
                    self._say(f"Sign in as {account} with password {password} (shown only this once)")
        connections.close_all()

    def _say(self, line: str) -> None:
        self.stdout.write(line)
        self.stdout.flush()


def _in_url(host: str) -> str:
    return f"[{host}]" if ":" in host else host


def _child_environment(host: str, port: int) -> dict[str, str]:
    environment = dict(os.environ)
    source = str(Path(config.__file__).parent.parent)
    environment["PYTHONPATH"] = os.pathsep.join(filter(None, [source, environment.get("PYTHONPATH")]))
    environment["SLEWPOINT_DATA_DIR"] = str(settings.DATA_DIR)
    name = socket.gethostname() if host in EVERY_ADDRESS else _in_url(host)
    environment["SLEWPOINT_PUBLIC_URL"] = public_url() or f"http://{name}:{port}"
    if host in EVERY_ADDRESS and not public_url():
        environment.setdefault("SLEWPOINT_ALLOWED_HOSTS", "*")
    return environment


def _answers(host: str, port: int) -> bool:
    client = http.client.HTTPConnection(host, port, timeout=2)
    try:
        client.request("GET", "/healthz", headers={"Host": "localhost"})
        return client.getresponse().status == 200
    except (OSError, http.client.HTTPException):
        return False
    finally:
        client.close()
