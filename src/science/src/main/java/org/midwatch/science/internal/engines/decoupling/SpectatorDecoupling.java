package org.midwatch.science.internal.engines.decoupling;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.Layer;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.Operation.Conditional;
import org.midwatch.circuit.Operation.Delay;
import org.midwatch.circuit.Operation.Measure;
import org.midwatch.circuit.Operation.Reset;
import org.midwatch.circuit.Operation.Unitary;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.options.MeasurementTime;
import org.midwatch.science.protocol.Conditions;

/**
 * An XX sequence on each unmeasured qubit of a gadget, until its measurement and any reset end.
 *
 * @param setting the one that asks for it, for a refusal to name
 */
public record SpectatorDecoupling(Setting setting, MeasurementTime time, int spectators) {
  /** Empty if the experiment does not ask for it. */
  public static Optional<SpectatorDecoupling> read(Section options, Gadget gadget) {
    MeasurementTime time = MeasurementTime.read(options);
    Optional<Setting> given = options.find(EchoTiming.KEY);
    if (given.isEmpty() && time.stated().isPresent()) {
      throw options
          .get(MeasurementTime.KEY)
          .problem("measurement_time only times decoupling; add 'decoupling: true', or remove it");
    }
    if (given.filter(Setting::isList).isPresent()) {
      throw given
          .get()
          .problem("decoupling takes true or false here; to compare the two, list two experiments");
    }
    return given
        .filter(Setting::flag)
        .map(
            setting -> {
              requireRoom(gadget, setting);
              return new SpectatorDecoupling(setting, time, gadget.unmeasuredQubits());
            });
  }

  /** Its part of an experiment's definition. */
  public String definition() {
    return "decoupled" + time.definition();
  }

  /**
   * A sequence of gadgets on these sites, with echoes in all its measurements but the final one.
   */
  public Circuit addTo(Circuit circuit, Conditions conditions) {
    EchoTiming timing = new EchoTiming(conditions.device(), time);
    timing.requireKnown(conditions.sites().get(0).get(spectators), setting);
    List<Integer> waiting =
        conditions.sites().stream().flatMap(site -> site.stream().limit(spectators)).toList();
    List<Layer> layers = withResetsJoined(circuit.layers());
    for (int index = 0; index < layers.size() - 1; index++) {
      if (has(layers.get(index), Measure.class)) {
        layers.set(index, echoed(layers.get(index), waiting, timing));
      }
    }
    return new Circuit(circuit.bits(), layers);
  }

  private static void requireRoom(Gadget gadget, Setting setting) {
    if (gadget.measuredQubits() == 0 || gadget.unmeasuredQubits() == 0) {
      throw setting.problem(
          "no qubit of "
              + gadget.name()
              + " waits for a measurement; remove 'decoupling', or take a gadget such as"
              + " measure-spectator");
    }
    for (Layer layer : withResetsJoined(gadget.layers())) {
      if (has(layer, Measure.class) && has(layer, Delay.class)) {
        throw setting.problem(
            gadget.name()
                + " has delays of its own around its measurement, which decoupling would upset;"
                + " remove 'decoupling', or the delays");
      }
      if (has(layer, Reset.class) && !has(layer, Measure.class)) {
        throw setting.problem(
            "one echo covers a measurement and its reset, and "
                + gadget.name()
                + " has a barrier between them; remove the barrier, or write the echoes in the"
                + " gadget");
      }
    }
  }

  /** A reset that follows nothing but measurements joins their layer, so one echo covers both. */
  private static List<Layer> withResetsJoined(List<Layer> given) {
    List<Layer> layers = new ArrayList<>();
    for (Layer layer : given) {
      int last = layers.size() - 1;
      if (last < 0
          || !has(layer, Reset.class)
          || !layers.get(last).operations().stream().allMatch(Measure.class::isInstance)) {
        layers.add(layer);
        continue;
      }
      List<Operation> joined = new ArrayList<>(layers.get(last).operations());
      List<Operation> rest = new ArrayList<>();
      Set<Integer> busy = new HashSet<>();
      for (Operation operation : layer.operations()) {
        boolean first = busy.addAll(operation.qubits());
        (first && operation instanceof Reset ? joined : rest).add(operation);
      }
      layers.set(last, new Layer(joined));
      if (!rest.isEmpty()) {
        layers.add(new Layer(rest));
      }
    }
    return layers;
  }

  private Layer echoed(Layer layer, List<Integer> waiting, EchoTiming timing) {
    Set<Integer> reset = new HashSet<>();
    layer.operations().stream()
        .filter(Reset.class::isInstance)
        .forEach(operation -> reset.addAll(operation.qubits()));
    Set<Integer> spectating = Set.copyOf(waiting);
    // A spectator's feed-forward waits for the outcome, so its echo comes first.
    Set<Integer> corrected = new HashSet<>();
    List<Operation> operations = new ArrayList<>();
    List<Operation> corrections = new ArrayList<>();
    Map<Integer, Double> freeAt = new HashMap<>();
    double end = 0;
    for (Operation operation : layer.operations()) {
      int first = operation.qubits().get(0);
      if (spectating.contains(first)
          && (operation instanceof Conditional || corrected.contains(first))) {
        corrected.add(first);
        corrections.add(operation);
        continue;
      }
      operations.add(operation);
      double start =
          operation.qubits().stream()
              .mapToDouble(qubit -> freeAt.getOrDefault(qubit, 0.0))
              .max()
              .orElseThrow();
      if (operation instanceof Measure) {
        end = Math.max(end, start + timing.measurementNanos(first, reset.contains(first)));
      } else if (operation instanceof Unitary gate) {
        gate.qubits().forEach(qubit -> freeAt.put(qubit, start + timing.gateNanos(gate, qubit)));
      }
    }
    for (int qubit : waiting) {
      List<Operation> echo = timing.echo(qubit, end - freeAt.getOrDefault(qubit, 0.0));
      if (echo.isEmpty()) {
        throw setting.problem(
            "qubit "
                + qubit
                + " waits too short a time for two pulses; check '"
                + MeasurementTime.KEY
                + "', or remove 'decoupling'");
      }
      operations.addAll(echo);
    }
    operations.addAll(corrections);
    return new Layer(operations);
  }

  private static boolean has(Layer layer, Class<? extends Operation> kind) {
    return layer.operations().stream().anyMatch(kind::isInstance);
  }
}
