"""Servers of the tests' own on the loopback address, which a test may stop."""

import email
import email.policy
import socketserver
import subprocess
import threading
from contextlib import contextmanager, suppress

import redis

from tests.stack import wait_for


@contextmanager
def redis_server(port, folder):
    command = ["redis-server", "--bind", "127.0.0.1", "--port", str(port), "--save", "", "--dir", folder]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)

    def answers():
        with suppress(redis.ConnectionError), redis.Redis("127.0.0.1", port) as client:
            return client.ping()

    try:
        wait_for(answers, what="Redis")
        yield process
    finally:
        process.kill()
        process.wait()


class _Session(socketserver.StreamRequestHandler):
    def reply(self, line):
        self.wfile.write(line.encode() + b"\r\n")

    def handle(self):
        with suppress(ConnectionError):  # tests kill the sender
            self.reply("421 Away" if self.server.away else "220 Ready")
            while not self.server.away and (line := self.rfile.readline().upper()):
                if line.startswith(b"DATA"):
                    self.reply("354 Go on")
                    if not self.take_mail():
                        return
                    self.reply("554 Rejected" if self.server.rejects else "250 OK")
                elif line.startswith(b"RCPT") and b"<NOBODY@" in line:
                    self.reply("550 No such mailbox")
                elif line.startswith(b"RCPT") and any(name in line for name in self.server.busy):
                    self.reply("451 Try later")
                else:
                    self.reply("221 Bye" if line.startswith(b"QUIT") else "250 OK")

    def take_mail(self):
        lines = []
        while (line := self.rfile.readline()) != b".\r\n":
            if not line:
                return False
            lines.append(line.removeprefix(b"."))
        self.server.received.append(email.message_from_bytes(b"".join(lines), policy=email.policy.default))
        return True


class MailServer(socketserver.ThreadingTCPServer):
    """Speaks enough SMTP to take a mail. It knows no mailbox called nobody, and refuses everyone while `away`."""

    busy = ()  # mailboxes, in upper case, that take nothing just now
    rejects = False  # every mail, once it has been read

    daemon_threads = True

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Session)
        self.received, self.away = [], False
        self.settings = {
            "EMAIL_URL": f"smtp://127.0.0.1:{self.server_address[1]}",
            "SLEWPOINT_FROM_EMAIL": "Rings <rings@example.com>",
        }

    def mails(self):
        return list(self.received)

    def __enter__(self):
        threading.Thread(target=self.serve_forever, daemon=True).start()
        return self

    def __exit__(self, *fault):
        self.shutdown()
        self.server_close()
