package org.midwatch.simulator.internal.noise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.Operation;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.text.Spelling;
import org.midwatch.simulator.internal.errors.Kraus;
import org.midwatch.simulator.internal.program.Noise;
import org.midwatch.simulator.internal.program.NoisyCircuit;
import org.midwatch.simulator.internal.program.Statement;

/**
 * Kraus operators that take the place of the mid-circuit measurement of some qubits.
 *
 * @param kraus on the spectators and then the measured qubits
 */
record KrausInstrument(List<Integer> measured, List<Integer> spectators, Kraus kraus)
    implements Noise {
  @Override
  public Injector injector(NoisyCircuit.Builder circuit) {
    List<Integer> qubits = Stream.concat(spectators.stream(), measured.stream()).toList();
    return new Injector() {
      @Override
      public Optional<Replacement> replace(List<Statement> layer, int first) {
        if (!measured.containsAll(layer.get(first).operation().qubits())) {
          return Optional.empty();
        }
        List<Integer> positions = new ArrayList<>();
        List<Integer> bits = new ArrayList<>();
        for (int qubit : measured) {
          OptionalInt position = next(layer, first, qubit, Statement::midCircuit);
          if (position.isEmpty()) {
            return Optional.empty();
          }
          positions.add(position.getAsInt());
          bits.add(((Operation.Measure) layer.get(position.getAsInt()).operation()).bit());
        }
        if (!measured.stream()
            .map(qubit -> next(layer, first, qubit, any -> true).orElseThrow())
            .toList()
            .equals(positions)) {
          throw new InputException(
              circuit.program().name(),
              "a Kraus instrument measures qubits "
                  + Spelling.list(measured)
                  + " at once, but one has a gate still to come when another is measured; put the"
                  + " gates before the measurements");
        }
        return Optional.of(
            new Replacement(positions, () -> circuit.channel(kraus, qubits, bits, null)));
      }
    };
  }

  private static OptionalInt next(
      List<Statement> layer, int first, int qubit, Predicate<Statement> wanted) {
    return IntStream.range(first, layer.size())
        .filter(
            index ->
                wanted.test(layer.get(index))
                    && !(layer.get(index).operation() instanceof Operation.Delay)
                    && layer.get(index).operation().qubits().contains(qubit))
        .findFirst();
  }
}
