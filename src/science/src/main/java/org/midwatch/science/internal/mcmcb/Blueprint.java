package org.midwatch.science.internal.mcmcb;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.stream.Collectors;
import org.midwatch.circuit.pauli.OneQubitClifford;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.twirl.GadgetSequence;

/**
 * The stored description of an experiment. It is written as JSON, so a component's name is part of
 * the store's format.
 *
 * @param gadgetSource OpenQASM
 * @param cycles the products to report; if empty, a basis
 */
record Blueprint(
    int version,
    String gadgetName,
    String gadgetSource,
    List<Walk> walks,
    List<String> cycles,
    List<String> sums) {
  static final int VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /**
   * A path through the graph with its own SPAM reference. Circuits are numbered through all walks.
   *
   * @param labels one lap, or the one edge of an open path
   */
  record Walk(String labels, boolean open, List<Sequence> sequences) {}

  /**
   * Some laps of a walk.
   *
   * @param interleavers for each layer, a letter from A to X for each qubit's Clifford
   */
  record Sequence(int laps, List<String> interleavers) {
    static Sequence of(int laps, GadgetSequence sequence) {
      return new Sequence(
          laps,
          sequence.interleavers().stream()
              .map(
                  layer ->
                      layer.stream()
                          .map(gate -> Character.toString('A' + gate.ordinal()))
                          .collect(Collectors.joining()))
              .toList());
    }

    GadgetSequence of(Gadget gadget) {
      return new GadgetSequence(
          gadget,
          interleavers.stream()
              .map(
                  layer ->
                      layer
                          .chars()
                          .mapToObj(letter -> OneQubitClifford.ofOrdinal(letter - 'A'))
                          .toList())
              .toList());
    }
  }

  static Blueprint parse(String json) {
    try {
      Blueprint blueprint = JSON.readValue(json, Blueprint.class);
      if (blueprint.version() != VERSION) {
        throw new IllegalArgumentException(
            "the stored design has the unknown version " + blueprint.version());
      }
      return blueprint;
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException("the stored design is damaged", e);
    }
  }

  String toJson() {
    return JSON.valueToTree(this).toString();
  }
}
