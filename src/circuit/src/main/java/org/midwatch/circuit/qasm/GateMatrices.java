package org.midwatch.circuit.qasm;

import static java.lang.Math.PI;
import static org.midwatch.internal.gates.GateMatrix.identity;
import static org.midwatch.internal.gates.GateMatrix.pauli;
import static org.midwatch.internal.gates.GateMatrix.rotation;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.midwatch.internal.gates.GateMatrix;

/**
 * The matrices of the gates that exporters write without defining them. Phases are Qiskit's and
 * Braket's, since a control makes them count.
 */
final class GateMatrices {
  /** Braket has two names for gates that differ in their number of angles. */
  record Signature(String name, int parameters) implements Comparable<Signature> {
    @Override
    public int compareTo(Signature other) {
      int byName = name.compareTo(other.name);
      return byName != 0 ? byName : Integer.compare(parameters, other.parameters);
    }
  }

  record KnownGate(int qubits, Function<double[], GateMatrix> matrix) {}

  static final Map<Signature, KnownGate> ALL = new GateMatrices().table();

  private final Map<Signature, KnownGate> gates = new TreeMap<>();

  private GateMatrices() {}

  private Map<Signature, KnownGate> table() {
    oneQubit();
    controlled();
    interactions();
    return Collections.unmodifiableMap(gates);
  }

  private void oneQubit() {
    add("id i", 0, 1, a -> identity(1));
    add("u0", 1, 1, a -> identity(1));
    // Stim writes feed-forward in capitals, and uses hyz without defining it.
    add("x X", 0, 1, a -> pauli("X"));
    add("y Y", 0, 1, a -> pauli("Y"));
    add("z Z", 0, 1, a -> pauli("Z"));
    add("hyz", 0, 1, a -> u(PI / 2, PI / 2, PI / 2));
    add("h", 0, 1, a -> hadamard());
    add("s", 0, 1, a -> phase(PI / 2));
    add("sdg si", 0, 1, a -> phase(-PI / 2));
    add("t", 0, 1, a -> phase(PI / 4));
    add("tdg ti", 0, 1, a -> phase(-PI / 4));
    add("sx v", 0, 1, a -> rootOfX());
    add("sxdg vi", 0, 1, a -> rootOfX().inverse());
    add("rx", 1, 1, a -> rotation("X", a[0]));
    add("ry", 1, 1, a -> rotation("Y", a[0]));
    add("rz Rz", 1, 1, a -> rotation("Z", a[0]));
    add("p phase u1 phaseshift", 1, 1, a -> phase(a[0]));
    add("u2", 2, 1, a -> u(PI / 2, a[0], a[1]));
    add("U u u3", 3, 1, a -> u(a[0], a[1], a[2]));
    add("r U1q prx", 2, 1, a -> inPlane(a[0], a[1]));
    add("gpi", 1, 1, a -> inPlane(PI, a[0]).phased(PI / 2));
    add("gpi2", 1, 1, a -> inPlane(PI / 2, a[0]));
    add("gphase", 1, 0, a -> identity(0).phased(a[0]));
  }

  private void controlled() {
    add("cx CX cnot", 0, 2, a -> controlled(pauli("X"), 1));
    add("cy", 0, 2, a -> controlled(pauli("Y"), 1));
    add("cz", 0, 2, a -> controlled(pauli("Z"), 1));
    add("ch", 0, 2, a -> hadamard().controlled());
    add("cs", 0, 2, a -> phase(PI / 2).controlled());
    add("csdg", 0, 2, a -> phase(-PI / 2).controlled());
    add("csx cv", 0, 2, a -> rootOfX().controlled());
    add("crx", 1, 2, a -> rotation("X", a[0]).controlled());
    add("cry", 1, 2, a -> rotation("Y", a[0]).controlled());
    add("crz", 1, 2, a -> rotation("Z", a[0]).controlled());
    add("cp cphase cu1 cphaseshift", 1, 2, a -> phase(a[0]).controlled());
    add("cphaseshift00", 1, 2, a -> identity(0).phased(a[0]).controlledBy(0).controlledBy(0));
    add("cphaseshift01", 1, 2, a -> phase(a[0]).controlledBy(0));
    add("cphaseshift10", 1, 2, a -> identity(0).phased(a[0]).controlledBy(0).controlled());
    add("cu3", 3, 2, a -> u(a[0], a[1], a[2]).controlled());
    add("cu", 4, 2, a -> u(a[0], a[1], a[2]).phased(a[3]).controlled());
    add("ccx ccnot", 0, 3, a -> controlled(pauli("X"), 2));
    add("ccz", 0, 3, a -> controlled(pauli("Z"), 2));
    add("cswap", 0, 3, a -> swap().controlled());
    add("c3x", 0, 4, a -> controlled(pauli("X"), 3));
    add("c3sqrtx", 0, 4, a -> controlled(rootOfX(), 3));
    add("c4x", 0, 5, a -> controlled(pauli("X"), 4));
    add("rccx", 0, 3, a -> yOrZ().controlled());
    add("rc3x", 0, 4, a -> controlled(yOrZ().phased(PI / 2), 2));
  }

  private void interactions() {
    add("swap", 0, 2, a -> swap());
    add("iswap", 0, 2, a -> exchange(-PI));
    add("xy", 1, 2, a -> exchange(-a[0]));
    add("pswap", 1, 2, a -> swap().then(rotation("ZZ", a[0])).phased(a[0] / 2));
    add("dcx", 0, 2, a -> controlled(pauli("X"), 1).then(pauli("X").controlled(), List.of(1, 0)));
    add("ecr", 0, 2, a -> rotation("ZX", PI / 4).then(pauli("X"), 0).then(rotation("ZX", -PI / 4)));
    add("zz ZZ", 0, 2, a -> rotation("ZZ", PI / 2));
    add("rxx xx", 1, 2, a -> rotation("XX", a[0]));
    add("ryy yy", 1, 2, a -> rotation("YY", a[0]));
    add("rzz RZZ zz", 1, 2, a -> rotation("ZZ", a[0]));
    add("rzx", 1, 2, a -> rotation("ZX", a[0]));
    add(
        "Rxxyyzz",
        3,
        2,
        a -> rotation("XX", a[0]).then(rotation("YY", a[1])).then(rotation("ZZ", a[2])));
    add("xx_plus_yy", 2, 2, a -> turned(exchange(a[0]), -a[1], 0));
    add(
        "xx_minus_yy",
        2,
        2,
        a -> turned(rotation("XX", a[0] / 2).then(rotation("YY", -a[0] / 2)), 0, a[1]));
    add("ms", 2, 2, a -> turned(rotation("XX", PI / 2), a[0], a[1]));
    add("ms", 3, 2, a -> turned(rotation("XX", a[2]), a[0], a[1]));
  }

  private void add(
      String names, int parameters, int qubits, Function<double[], GateMatrix> matrix) {
    for (String name : names.split(" ", -1)) {
      gates.put(new Signature(name, parameters), new KnownGate(qubits, matrix));
    }
  }

  private static GateMatrix u(double theta, double phi, double lambda) {
    return phase(lambda).then(rotation("Y", theta)).then(phase(phi));
  }

  private static GateMatrix phase(double angle) {
    return identity(0).phased(angle).controlled();
  }

  private static GateMatrix hadamard() {
    return u(PI / 2, 0, PI);
  }

  private static GateMatrix rootOfX() {
    return rotation("X", PI / 2).phased(PI / 4);
  }

  private static GateMatrix inPlane(double angle, double axis) {
    return u(angle, axis - PI / 2, PI / 2 - axis);
  }

  private static GateMatrix exchange(double angle) {
    return rotation("XX", angle / 2).then(rotation("YY", angle / 2));
  }

  private static GateMatrix swap() {
    return exchange(PI).then(rotation("ZZ", PI / 2)).phased(PI / 4);
  }

  private static GateMatrix yOrZ() {
    return pauli("Y").controlled().then(pauli("Z").controlledBy(0));
  }

  /** With each qubit's X axis turned about Z. */
  private static GateMatrix turned(GateMatrix gate, double first, double second) {
    GateMatrix turn = rotation("ZI", first).then(rotation("IZ", second));
    return turn.inverse().then(gate).then(turn);
  }

  private static GateMatrix controlled(GateMatrix gate, int controls) {
    return controls == 0 ? gate : controlled(gate.controlled(), controls - 1);
  }
}
