"""IBM's REST API on loopback, with IBM's own libraries behind it.

Prints its port, and serves until its input closes. POST /test/begin gives the noise for the next
jobs; without any they are checked and then cancelled. GET /test/seen describes those jobs.
"""

import hashlib
import json
import math
import sys
import threading
from collections import Counter
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer

import ibm_requests
import ibm_results

device_named = cache(ibm_requests.Device)


class Jobs:
    """The jobs of one test."""

    def __init__(self, noise):
        self.noise = noise
        self.jobs = []
        self.refusals = []
        self.instructions = Counter()
        self.circuits = []
        self.entries = 0
        self.uploaded = 0

    def submit(self, body):
        request = json.loads(body)
        self.uploaded += len(body)
        try:
            entries = ibm_requests.read(request, device_named(request["backend"]))
            self.jobs.append(self._run(request["program_id"], entries))
        except Exception as refusal:  # noqa: BLE001 - whatever IBM's code raises is a refusal
            self.refusals.append(repr(refusal))
            self.jobs.append(("Failed", None))
        return {"id": str(len(self.jobs) - 1)}

    def _run(self, program, entries):
        self.entries += len(entries)
        for entry in entries:
            self.instructions.update(entry.circuit.count_ops())
            self.circuits += [
                _digest(_steps(circuit), entry.shots) for circuit in entry.bound()
            ]
        if not self.noise:
            return "Cancelled", None
        arrays = [
            ibm_results.take_shots(entry, self.noise, (len(self.jobs), number))
            for number, entry in enumerate(entries)
        ]
        return "Completed", ibm_results.write(program, arrays)

    def seen(self):
        return {
            "jobs": len(self.jobs),
            "refusals": self.refusals,
            "entries": self.entries,
            "circuits": len(self.circuits),
            "digest": _digest(sorted(self.circuits)),
            "instructions": self.instructions,
            "uploaded": self.uploaded,
        }


def _steps(circuit, physical=None):
    """What a circuit does, in a form that depends neither on its format nor on its template."""
    index = dict(
        zip(circuit.qubits, physical or range(circuit.num_qubits), strict=True)
    )
    steps = []
    for step in circuit.data:
        qubits = [index[qubit] for qubit in step.qubits]
        if step.name == "if_else":
            bit, value = step.operation.condition
            body = _steps(step.operation.blocks[0], qubits)
            detail = (circuit.find_bit(bit).index, bool(value), body)
        elif step.name == "rz":
            detail = round(float(step.params[0]) % math.tau, 9)
        else:
            detail = (
                list(map(int, step.params)),
                [circuit.find_bit(b).index for b in step.clbits],
            )
        if detail != 0:
            steps.append((step.name, qubits, detail))
    return steps


def _digest(*parts):
    return hashlib.sha256(repr(parts).encode()).hexdigest()


class Api(BaseHTTPRequestHandler):
    current = Jobs({})

    def do_POST(self):
        body = self.rfile.read(int(self.headers["Content-Length"]))
        match self._route():
            case ["identity", "token"]:
                self._reply({"access_token": "a-token-for-tests", "expires_in": 3600})
            case ["test", "begin"]:
                Api.current = Jobs(json.loads(body))
                self._reply({})
            case ["jobs"]:
                self._reply(Api.current.submit(body))
            case _:
                self.send_error(404)

    def do_GET(self):
        match self._route():
            case ["test", "seen"]:
                self._reply(Api.current.seen())
            case ["backends", _, "status"]:
                self._reply({"state": True, "status": "active", "length_queue": 0})
            case ["backends", name, document]:
                self._reply(device_named(name).documents[document])
            case ["instances", "usage"]:
                self._reply({"usage_consumed_seconds": 0})
            case ["jobs", job]:
                self._reply(
                    {"id": job, "state": {"status": Api.current.jobs[int(job)][0]}}
                )
            case ["jobs", _, "metrics"]:
                self._reply(
                    {"usage": {"qpu_charge_time_seconds": 2, "status": "complete"}}
                )
            case ["jobs", job, "results"]:
                self._reply(Api.current.jobs[int(job)][1])
            case _:
                self.send_error(404)

    def log_message(self, *_):
        pass

    def _route(self):
        return self.path.partition("?")[0].removeprefix("/api/v1").strip("/").split("/")

    def _reply(self, content):
        text = content if isinstance(content, str) else json.dumps(content)
        body = b"" if content is None else text.encode()
        self.send_response(200 if body else 204)
        self.send_header("Content-Type", "application/json")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)


if __name__ == "__main__":
    server = HTTPServer(("127.0.0.1", 0), Api)
    threading.Thread(target=server.serve_forever, daemon=True).start()
    print(server.server_port, flush=True)
    sys.stdin.read()
