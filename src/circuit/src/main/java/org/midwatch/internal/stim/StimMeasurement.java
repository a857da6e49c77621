package org.midwatch.internal.stim;

import java.util.List;
import org.midwatch.circuit.pauli.Pauli;

/**
 * One bit of a circuit's measurement record.
 *
 * @param qubits one, but several for a product such as MPP's, and none for MPAD
 * @param bases of each of those qubits
 * @param tick the number of TICKs before it
 * @param resetFollows whether its one qubit is reset, or flipped back by this result, before it is
 *     next measured or meets another qubit
 */
public record StimMeasurement(
    List<Integer> qubits, List<Pauli> bases, int tick, boolean resetFollows, int line) {}
