"""An SMTP server on loopback that refuses every address that a file lists.

The arguments are the port and that file. It prints the recipients and the subject of each mail.
"""

import sys
from email import message_from_bytes, policy
from pathlib import Path

from aiosmtpd.controller import Controller
from aiosmtpd.smtp import SMTP, Envelope, Session


class Handler:
    async def handle_RCPT(
        self,
        server: SMTP,
        session: Session,
        envelope: Envelope,
        address: str,
        options: list[str],
    ) -> str:
        if address in Path(sys.argv[2]).read_text().split():
            return "550 5.1.1 no such mailbox"
        envelope.rcpt_tos.append(address)
        return "250 OK"

    async def handle_DATA(
        self, server: SMTP, session: Session, envelope: Envelope
    ) -> str:
        mail = message_from_bytes(
            envelope.original_content or b"", policy=policy.default
        )
        print(*envelope.rcpt_tos, mail["Subject"], flush=True)
        return "250 OK"


Controller(
    Handler(),
    hostname="127.0.0.1",
    port=int(sys.argv[1]),
    server_hostname="mail",
    ready_timeout=60,
).start()
print("listening", flush=True)
sys.stdin.read()
