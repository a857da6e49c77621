"""Serves a backend to Java on loopback: a token and a request, each on a line, and then a reply."""

import json
import secrets
import socketserver
import threading
import time
from collections.abc import Callable
from typing import Any

from ._jobs import Jobs
from ._threads import in_background


class Server(socketserver.ThreadingTCPServer):
    def __init__(self, make_backend: Callable[[], Any]) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.jobs = Jobs(make_backend)
        self.token = secrets.token_hex(16)
        self.address = f"{self.server_address[1]} {self.token}"
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()

    def process_request(self, request: Any, client_address: Any) -> None:
        in_background(lambda: self.process_request_thread(request, client_address))

    def stop_submitting(self) -> None:
        """Lets Java store the id of a job that is being sent, so that a resumed run finds it."""
        self.jobs.stopping = True
        if self.jobs.submitting.acquire(timeout=30):
            self.jobs.submitting.release()
        time.sleep(1)

    def server_close(self) -> None:
        self.shutdown()
        super().server_close()


class _Handler(socketserver.StreamRequestHandler):
    server: Server

    def handle(self) -> None:
        if secrets.compare_digest(
            self.rfile.readline(100).strip(), self.server.token.encode()
        ):
            reply = self.server.jobs.answer(json.loads(self.rfile.readline()))
            try:
                self.wfile.write(json.dumps(reply, default=float).encode() + b"\n")
            except OSError:
                pass  # Java has stopped waiting.
