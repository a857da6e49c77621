"""The libraries' objects in, and results out."""

import html
import json
import subprocess
import sys

import numpy
import pytest
import pytket
import qiskit
import stim
from conftest import CHECKOUT

import midwatch


def test_a_gadget_of_each_library_is_as_learnable_as_the_built_in_one():
    of_qiskit = qiskit.QuantumCircuit(2, 1)
    of_qiskit.cx(0, 1)
    of_qiskit.measure(1, 0)
    built_in = midwatch.learnability("cnot-measure", products="Z01 X00")
    assert (built_in.learnable, built_in.gauge, built_in.answers[0].learnable) == (
        13,
        3,
        True,
    )
    for gadget in (
        of_qiskit,
        pytket.Circuit(2, 1).CX(0, 1).Measure(1, 0),
        stim.Circuit("CX 0 1\nM 1"),
    ):
        assert midwatch.learnability(gadget).graph == built_in.graph


def test_a_run_is_a_table_a_report_and_a_history(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "own.qasm").write_text("qubit[1] q; bit[1] c; c[0] = measure q[0];")
    noise = {"mid_circuit": {"misreport": {1: 0.98, "default": numpy.float64(0.01)}}}
    plan = {
        "backend": {"provider": "simulator", "qubits": 2, "noise": noise},
        "experiments": [
            {
                "protocol": "mcm-cb",
                "gadget": "own.qasm",
                "sites": numpy.arange(2),
                "design": "published",
                "shots": 8000,
            }
        ],
    }
    home = tmp_path / "another home"
    with pytest.warns(UserWarning, match="Qubit 1"):
        run = midwatch.run(plan, seed=1, home=home)
    assert [(found.kind, found.qubits) for found in run.diagnoses] == [
        ("inverted", [1])
    ]
    assert list(run.metrics.columns[:5]) == [
        "experiment",
        "qubits",
        "name",
        "value",
        "stderr",
    ]
    run.report.unlink()
    loaded = midwatch.load(run.run, home=home)
    assert loaded.metrics.equals(run.metrics)
    assert "reads 1 for 0" in html.unescape(loaded._repr_html_())
    history = midwatch.history("simulator", metric="error_rate", home=home)
    assert list(history.value) == list(run.metrics.query("name == 'error_rate'").value)
    with pytest.raises(
        midwatch.InputError, match="no history is of the device 'garnet'"
    ):
        midwatch.history("garnet")


def test_bad_input_raises_the_commands_own_message(tmp_path):
    plan = tmp_path / "plan.yaml"
    plan.write_text(
        "backend: {provider: simulator, qubits: 2}\nexperiments: [{protocol: mcm_bc}]"
    )
    command = [sys.executable, "-m", "midwatch", "run", plan]
    said = subprocess.run(command, capture_output=True, text=True, check=False)
    with pytest.raises(ValueError, match="did you mean") as raised:
        midwatch.run(plan)
    assert (said.returncode, said.stderr.strip()) == (2, str(raised.value))
    with pytest.raises(midwatch.InputError, match="a str is no backend"):
        midwatch.run(plan, backend="ibm_fez")


def test_syndromes_give_one_model_as_bits_as_bytes_and_as_measurements():
    circuit = stim.Circuit.generated(
        "repetition_code:memory",
        distance=3,
        rounds=5,
        before_measure_flip_probability=0.03,
        after_clifford_depolarization=0.02,
    )
    raw = circuit.compile_sampler(seed=1).sample(4000)
    events, flips = circuit.compile_m2d_converter().convert(
        measurements=raw, separate_observables=True
    )
    fit = midwatch.fit_syndromes(circuit, detections=events, observables=flips[:, 0])
    assert isinstance(fit.model, stim.DetectorErrorModel)
    assert fit.model.num_detectors == circuit.num_detectors
    pooled = fit.metrics[fit.metrics.qubits == ()].set_index("name")
    assert pooled.value["detection_rate"] == pytest.approx(events.mean())
    packed = numpy.packbits(raw, axis=1, bitorder="little")
    assert midwatch.fit_syndromes(circuit, measurements=packed).model == fit.model
    with pytest.raises(midwatch.InputError, match="the observables apart"):
        midwatch.fit_syndromes(circuit, detections=numpy.hstack([events, flips]))


def test_the_notebook_runs_and_the_page_quotes_it(tmp_path):
    import nbclient
    import nbformat

    notebook = nbformat.read(CHECKOUT / "examples/tour.ipynb", as_version=4)
    nbclient.NotebookClient(
        notebook, timeout=900, resources={"metadata": {"path": tmp_path}}
    ).execute()
    outputs = json.dumps(
        [cell.outputs for cell in notebook.cells if cell.cell_type == "code"]
    )
    assert "<iframe" in outputs and "mistakes" in outputs and "Warning" not in outputs
    code = "\n".join(cell.source for cell in notebook.cells if cell.cell_type == "code")
    for page in ("README.md", "docs/python.md"):
        blocks = (CHECKOUT / page).read_text().split("```python\n")[1:]
        quoted = [
            line for block in blocks for line in block.split("```")[0].splitlines()
        ]
        assert quoted and all(line in code for line in quoted)
