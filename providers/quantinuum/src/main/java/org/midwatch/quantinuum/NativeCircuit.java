package org.midwatch.quantinuum;

import java.util.List;

/** A lowered circuit on qubits 0 to {@code qubits} - 1, as registers may have no gaps. */
record NativeCircuit(int qubits, int bits, List<Instruction> instructions) {}
