package org.midwatch.internal.stim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.detectors.Symptom;
import org.midwatch.internal.stim.PauliProduct.Factor;

/**
 * At one moment of a circuit, the signed Pauli operator whose value each detector and observable
 * will report. Both are called parities here, and the observables are numbered after the detectors.
 */
final class DetectingRegions {
  private static final int[] NO_TERMS = {};

  private final int detectors;

  /** For each qubit, rising: four times a parity's number, plus the ordinal of its Pauli there. */
  private final int[][] terms = new int[StimLimits.QUBITS][];

  /** For each parity, the power of i before its operator. */
  private final byte[] phases;

  private long work;

  DetectingRegions(int detectors, int observables) {
    this.detectors = detectors;
    this.phases = new byte[detectors + observables];
    Arrays.fill(terms, NO_TERMS);
  }

  /** The terms that were visited so far. */
  long work() {
    return work;
  }

  /** The parities that this error would flip now. */
  Symptom flippedBy(PauliProduct error) {
    Symptom flipped = Symptoms.NONE;
    for (Factor factor : error.factors()) {
      flipped = Symptoms.sum(flipped, flippedBy(factor.qubit(), factor.pauli()));
      work += flipped.detectors().size();
    }
    return flipped;
  }

  Symptom flippedBy(int qubit, Pauli error) {
    if (terms[qubit].length == 0) {
      return Symptoms.NONE;
    }
    List<Integer> flipped = new ArrayList<>();
    long observables = 0;
    for (int term : terms[qubit]) {
      int parity = term >> 2;
      if ((term & 3) == error.ordinal()) {
        continue;
      }
      if (parity < detectors) {
        flipped.add(parity);
      } else {
        observables |= 1L << (parity - detectors);
      }
    }
    work += terms[qubit].length;
    return new Symptom(flipped, observables);
  }

  /** The parities whose operators have a minus sign. */
  Symptom negated() {
    long observables = 0;
    for (int parity = detectors; parity < phases.length; parity++) {
      observables |= (phases[parity] >> 1 & 1L) << (parity - detectors);
    }
    return new Symptom(
        IntStream.range(0, detectors).filter(parity -> (phases[parity] & 2) != 0).boxed().toList(),
        observables);
  }

  /** Multiplies the operators of these parities, on the right, by a product and a power of i. */
  void multiply(Symptom parities, PauliProduct product, int phase) {
    int[] numbers = numbers(parities);
    for (int parity : numbers) {
      turn(parity, phase + (product.negated() ? 2 : 0));
    }
    for (Factor factor : product.factors()) {
      int letter = factor.pauli().ordinal();
      int[] old = terms[factor.qubit()];
      int[] merged = new int[old.length + numbers.length];
      int size = 0;
      int next = 0;
      for (int parity : numbers) {
        while (next < old.length && old[next] >> 2 < parity) {
          merged[size++] = old[next++];
        }
        int left = next < old.length && old[next] >> 2 == parity ? old[next++] & 3 : 0;
        turn(parity, PauliProduct.phase(left, letter));
        size = append(merged, size, parity, left ^ letter);
      }
      System.arraycopy(old, next, merged, size, old.length - next);
      store(factor.qubit(), merged, size + old.length - next);
    }
  }

  /** Moves every operator from after the gate to before it. */
  void undo(StimGate gate, List<Integer> qubits) {
    int[] first = terms[qubits.get(0)];
    int[] second = qubits.size() == 2 ? terms[qubits.get(1)] : NO_TERMS;
    int[][] moved = new int[qubits.size()][first.length + second.length];
    int[] sizes = new int[qubits.size()];
    int inFirst = 0;
    int inSecond = 0;
    while (inFirst < first.length || inSecond < second.length) {
      int parity = Math.min(parityAt(first, inFirst), parityAt(second, inSecond));
      int after = parityAt(first, inFirst) == parity ? first[inFirst++] & 3 : 0;
      after |= parityAt(second, inSecond) == parity ? (second[inSecond++] & 3) << 2 : 0;
      turn(parity, gate.negates(after) ? 2 : 0);
      for (int side = 0; side < sizes.length; side++) {
        sizes[side] =
            append(moved[side], sizes[side], parity, gate.preimage(after) >> (2 * side) & 3);
      }
    }
    for (int side = 0; side < sizes.length; side++) {
      store(qubits.get(side), moved[side], sizes[side]);
    }
  }

  /** Ends every operator on a qubit, whose state here gives it the value +1. */
  void clear(int qubit) {
    terms[qubit] = NO_TERMS;
  }

  private static int parityAt(int[] terms, int index) {
    return index < terms.length ? terms[index] >> 2 : Integer.MAX_VALUE;
  }

  private static int append(int[] terms, int size, int parity, int letter) {
    if (letter == 0) {
      return size;
    }
    terms[size] = parity << 2 | letter;
    return size + 1;
  }

  private void store(int qubit, int[] updated, int size) {
    terms[qubit] = size == updated.length ? updated : Arrays.copyOf(updated, size);
    work += size;
  }

  private void turn(int parity, int phase) {
    phases[parity] = (byte) ((phases[parity] + phase) & 3);
  }

  private int[] numbers(Symptom parities) {
    int[] numbers = new int[parities.detectors().size() + Long.bitCount(parities.observables())];
    int next = 0;
    for (int detector : parities.detectors()) {
      numbers[next++] = detector;
    }
    for (long rest = parities.observables(); rest != 0; rest &= rest - 1) {
      numbers[next++] = detectors + Long.numberOfTrailingZeros(rest);
    }
    return numbers;
  }
}
