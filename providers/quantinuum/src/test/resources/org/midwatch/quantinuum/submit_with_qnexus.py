"""Has the vendor's client upload a program and submit it, to a stand-in on this machine.

Usage: submit_with_qnexus.py PORT DEVICE PROGRAM [DEVICE PROGRAM ...]
A PROGRAM is bitcode or pytket's JSON.
"""

import json
import os
import sys
from datetime import UTC, datetime
from pathlib import Path

PROJECT = "00000000-0000-0000-0000-000000000001"


def main(port, device, program):
    # qnexus reads these as it is imported, and without them it calls the real service.
    assert not (Path(os.environ["HOME"]) / ".qnexus").exists()
    os.environ.update(NEXUS_PROTOCOL="http", NEXUS_DOMAIN="127.0.0.1", NEXUS_PORT=port)
    import qnexus as qnx
    from pytket import Circuit
    from qnexus.config import CONFIG
    from qnexus.models.annotations import Annotations
    from qnexus.models.references import ProjectRef
    from quantinuum_schemas.models.backend_config import HeliosEmulatorConfig

    assert CONFIG.url == f"http://127.0.0.1:{port}", CONFIG.url
    project = ProjectRef(
        id=PROJECT, annotations=Annotations(), contents_modified=datetime.now(UTC)
    )
    contents = Path(program).read_bytes()
    emulated = device.endswith("E")
    if device.startswith("Helios"):
        upload = qnx.qir.upload(contents, name="night-0", project=project)
        emulator = HeliosEmulatorConfig() if emulated else None
        configuration = qnx.models.HeliosConfig(
            system_name=device, emulator_config=emulator
        )
    else:
        circuit = Circuit.from_dict(json.loads(contents))
        upload = qnx.circuits.upload(circuit, name="night-0", project=project)
        configuration = qnx.models.QuantinuumConfig(device_name=device)
    qnx.start_execute_job(
        upload,
        n_shots=100,
        backend_config=configuration,
        name="night",
        project=project,
        user_group="ions",
        target_region="us",
        max_cost=5.9399,
        n_qubits=2 if emulated and device.startswith("Helios") else [],
    )


if __name__ == "__main__":
    for index in range(2, len(sys.argv), 2):
        main(sys.argv[1], *sys.argv[index : index + 2])
