package org.midwatch.science.internal.protocols.crosstalk;

import java.util.List;

/**
 * What is stored with a circuit.
 *
 * @param measured the qubits of its group that it measures; the others wait
 * @param flipped the qubits that end in |1⟩ when there is no error
 */
record CrosstalkTwirl(List<Integer> measured, List<Integer> flipped) {}
