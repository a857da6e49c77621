package org.midwatch.app.internal.cli;

/** The calibration files of a made-up device with two qubits. */
final class TwoQubitCalibration {
  static final String CONFIGURATION =
      """
      {"backend_name": "tiny", "n_qubits": 2, "dt": 4, "coupling_map": [[0, 1], [1, 0]],
       "max_shots": 100000, "default_rep_delay": 250,
       "timing_constraints": {"granularity": 1, "min_length": 2, "pulse_alignment": 1},
       "supported_instructions": ["cz", "sx", "x", "rz", "measure", "delay", "reset", "if_else"]}
      """;

  private static final String QUBIT =
      """
      [{"name": "T1", "unit": "µs", "value": 150}, {"name": "T2", "unit": "us", "value": 90},
       {"name": "readout_error", "value": 0.012}, {"name": "readout_length", "unit": "ns", "value": 1500}]\
      """;

  private static final String GATE =
      """
      {"gate": "%s", "qubits": %s, "parameters": [{"name": "gate_error", "value": %s},
        {"name": "gate_length", "unit": "ns", "value": 48}]}\
      """;

  static final String PROPERTIES =
      "{\"backend_name\": \"tiny\", \"qubits\": [%s, %s],\n\"gates\": [%s, %s, %s]}\n"
          .formatted(
              QUBIT,
              QUBIT,
              GATE.formatted("sx", "[0]", "3e-4"),
              GATE.formatted("sx", "[1]", "2e-4"),
              GATE.formatted("cz", "[0, 1]", "4e-3"));

  private TwoQubitCalibration() {}
}
