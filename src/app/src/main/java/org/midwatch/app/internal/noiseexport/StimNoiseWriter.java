package org.midwatch.app.internal.noiseexport;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.circuit.pauli.Pauli;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.gadget.Labels;

/**
 * One noisy round of a gadget on each site, as a Stim circuit. Stim cannot tie a wrong outcome to
 * an error of the state, so each outcome is copied to a scratch qubit, where it can suffer one.
 */
final class StimNoiseWriter {
  private final StringBuilder text = new StringBuilder();
  private final int firstScratch;

  private StimNoiseWriter(int firstScratch) {
    this.firstScratch = firstScratch;
  }

  /** The scratch qubits are numbered from {@code firstScratch} up, and all sites share them. */
  static String of(List<PlacedNoise> sites, int firstScratch) {
    StimNoiseWriter fragment = new StimNoiseWriter(firstScratch);
    int outcomes = sites.get(0).gadget().measuredQubits();
    if (outcomes > 0) {
      fragment.line(
          "# Each measured qubit adds one record, read through a scratch qubit:",
          IntStream.range(firstScratch, firstScratch + outcomes).boxed().toList());
    }
    fragment.text.append("# A detector error model of this needs approximate_disjoint_errors.\n");
    sites.forEach(fragment::addSite);
    return fragment.text.toString();
  }

  private void addSite(PlacedNoise site) {
    text.append("\n# Qubits ").append(site.qubits()).append('\n');
    site.gadget().gates().forEach(gate -> addGate(gate.on(site.qubits()::get)));
    List<Integer> scratch =
        IntStream.range(0, site.measured().size())
            .mapToObj(outcome -> firstScratch + outcome)
            .toList();
    line("R", scratch);
    IntStream.range(0, scratch.size())
        .forEach(
            outcome -> line("CX", List.of(site.measured().get(outcome), scratch.get(outcome))));
    addErrors(site);
    line("M", scratch);
    addFeedForward(site);
    for (int place = 0; place < site.qubits().size(); place++) {
      OneQubitClifford closing = site.gadget().closingGate(place);
      if (closing != OneQubitClifford.I) {
        line(closing.name(), List.of(site.qubits().get(place)));
      }
    }
  }

  private void addGate(Operation.Unitary gate) {
    if (gate instanceof Operation.Gate single) {
      line(single.clifford().name(), gate.qubits());
    } else if (gate instanceof Operation.VirtualZ turn) {
      line(turn.clifford().name(), gate.qubits());
    } else if (gate instanceof Operation.PairGate pair) {
      switch (pair.clifford()) {
        case CX, CY, CZ, SWAP -> line(pair.clifford().name(), gate.qubits());
        case ZZ -> line("SQRT_ZZ", gate.qubits());
        case ECR -> {
          line("S", List.of(pair.first()));
          line("SQRT_X", List.of(pair.second()));
          line("CX", gate.qubits());
          line("X", List.of(pair.first()));
        }
      }
    }
  }

  /** The error (P, a, b) flips the outcome by a, and the measured qubits by a + b. */
  private void addErrors(PlacedNoise site) {
    Labels labels = site.gadget().labels();
    String instruction = "E";
    double left = 1;
    for (Map.Entry<String, Double> entry : site.noise().rates().entrySet()) {
      int error = labels.parse(entry.getKey()).orElseThrow();
      List<String> targets = new ArrayList<>();
      for (int place = 0; place < labels.unmeasured(); place++) {
        if (labels.letter(error, place) != Pauli.I) {
          targets.add(labels.letter(error, place).name() + site.qubits().get(place));
        }
      }
      for (int outcome = 0; outcome < labels.measured(); outcome++) {
        if (SupportPatterns.has(labels.before(error) ^ labels.after(error), outcome)) {
          targets.add("X" + site.measured().get(outcome));
        }
        if (SupportPatterns.has(labels.before(error), outcome)) {
          targets.add("X" + (firstScratch + outcome));
        }
      }
      targets.add(" # " + entry.getKey());
      // Each chance is given that none of the errors above it happened.
      line(
          instruction
              + "("
              + PlacedNoise.number(entry.getValue() / Math.max(left, entry.getValue()))
              + ")",
          targets);
      instruction = "ELSE_CORRELATED_ERROR";
      left -= entry.getValue();
    }
  }

  private void addFeedForward(PlacedNoise site) {
    Gadget gadget = site.gadget();
    for (int place = 0; place < gadget.qubits(); place++) {
      int qubit = site.qubits().get(place);
      if (gadget.feedForwardAtZero().at(place) != Pauli.I) {
        line(gadget.feedForwardAtZero().at(place).name(), List.of(qubit));
      }
      for (int outcome = 0; outcome < gadget.measuredQubits(); outcome++) {
        Pauli correction = gadget.feedForward(outcome).at(place);
        if (correction != Pauli.I) {
          line(
              "C" + correction, List.of("rec[" + (outcome - gadget.measuredQubits()) + "]", qubit));
        }
      }
    }
  }

  private void line(String instruction, List<?> targets) {
    if (!targets.isEmpty()) {
      text.append(
          targets.stream()
              .map(String::valueOf)
              .collect(Collectors.joining(" ", instruction + " ", "\n")));
    }
  }
}
