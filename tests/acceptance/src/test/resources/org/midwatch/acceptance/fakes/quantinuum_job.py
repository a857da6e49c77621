"""Checks a Nexus job with Quantinuum's libraries, which also write its results.

Usage: quantinuum_job.py JOB.json RESULTS.json. No library used here opens a connection.
The output has a list for each program: the attributes of its result, or of each chunk.
"""

import base64
import json
import sys
import tempfile
import warnings
from pathlib import Path

from quantinuum_schemas.models.backend_config import HeliosConfig, QuantinuumConfig

CHUNK_ENDS = (0.04, 0.34, 0.59, 0.89, 1)


def check_configuration(sent):
    """The models drop unknown keys and fill in defaults in silence, so the dump must match."""
    model = HeliosConfig if sent["type"] == "HeliosConfig" else QuantinuumConfig
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        dump = model.model_validate(dict(sent)).model_dump(
            exclude_none=True, mode="json"
        )
    assert dump == sent, f"sent {sent}, which the vendor reads as {dump}"


def h2_results(job):
    import numpy as np
    from pytket import Bit, Circuit
    from pytket.backends.backendresult import BackendResult
    from pytket.extensions.quantinuum import QuantinuumBackend
    from pytket.qir.conversion.api import check_circuit, pytket_to_qir
    from pytket.utils.outcomearray import OutcomeArray

    simulator = job["definition"]["backend_config"].get("simulator", "state-vector")
    # The offline list of machines has no emulator or checker, which share the hardware's rules.
    predicates = QuantinuumBackend("H2-1", simulator=simulator).required_predicates
    for program in job["programs"]:
        sent = json.loads(program["text"])
        circuit = Circuit.from_dict(sent)
        assert len(circuit.get_commands()) == len(sent["commands"])
        for predicate in predicates:
            assert predicate.verify(circuit), f"{predicate} fails {sent}"
        check_circuit(circuit)
        assert pytket_to_qir(circuit)
        bits = [
            Bit(name, i)
            for name, width in program["registers"].items()
            for i in range(width)
        ]
        rows = np.array([[int(bit) for bit in record] for record in program["records"]])
        # Real results list the bits downward too.
        shots = OutcomeArray.from_readouts(rows[:, ::-1])
        yield [BackendResult(c_bits=bits[::-1], shots=shots).to_dict()]


def tagged(program):
    """The fake's shots, as the machine's runtime tags them."""
    return [
        [
            (f"USER:RESULT:{output['label']}", int(record[output["value"]]))
            if output["isResult"]
            else (f"USER:INT:{output['label']}", output["value"])
            for output in program["outputs"]
        ]
        for record in program["records"]
    ]


def emulated(compiled, qubits, shots, noise, seed):
    from selene_sim import DepolarizingErrorModel, Stim, build
    from selene_sim.build import BitcodeString

    errors = DepolarizingErrorModel(
        p_2q=noise["twoQubit"], p_meas=noise["readout"], p_init=noise["reset"]
    )
    with tempfile.TemporaryDirectory() as folder:
        runs = build(BitcodeString(compiled), build_dir=Path(folder)).run_shots(
            Stim(),
            qubits,
            shots,
            error_model=errors,
            random_seed=seed,
            parse_results=False,
        )
        # Unparsed results keep their tags, and wrap each value in a list.
        return [[(tag, value) for tag, (value,) in shot] for shot in runs]


def helios_results(job):
    import qir_qis
    from qir_formatter import QirLabeledFormatter

    items = job["definition"]["items"]
    for index, (item, program) in enumerate(zip(items, job["programs"], strict=True)):
        bitcode = base64.b64decode(program["text"], validate=True)
        # The validator passes some programs that the compiler refuses.
        qir_qis.validate_qir(bitcode)
        compiled = qir_qis.qir_to_qis(bitcode, target="native")
        attributes = qir_qis.get_entry_attributes(bitcode)
        qubits = int(attributes["required_num_qubits"])
        assert item.get("n_qubits", qubits) == qubits
        # Selene seeds its shots with consecutive numbers, so programs start far apart.
        shots = (
            emulated(
                compiled, qubits, item["n_shots"], job["selene"], 1 + 1_000_000 * index
            )
            if job["selene"]
            else tagged(program)
        )
        ends = sorted({round(share * len(shots)) for share in CHUNK_ENDS} - {0})
        yield [
            {
                "results": QirLabeledFormatter().qir_labeled_output(
                    shots[start:end], attributes
                )
            }
            for start, end in zip([0, *ends], ends, strict=False)
        ]


def main(question, answer):
    job = json.loads(Path(question).read_text())
    configuration = job["definition"]["backend_config"]
    check_configuration(configuration)
    results = helios_results if configuration["type"] == "HeliosConfig" else h2_results
    Path(answer).write_text(json.dumps(list(results(job))))


if __name__ == "__main__":
    main(*sys.argv[1:])
