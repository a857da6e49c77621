package org.midwatch.app.internal.fit;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.codes.CodeProtocol;
import org.midwatch.internal.codes.CodeResult;
import org.midwatch.internal.stim.CircuitOutline;

/** Fits the shots of an error-correcting code. */
public final class CodeFit {
  // Without places, a map draws every qubit up to the highest.
  private static final int MAX_LAID_OUT = 2000;

  private CodeFit() {}

  public static Fit of(CodeProtocol protocol, CodeFiles files) {
    CodeData data = files.read();
    ShotTable detectors = data.shots().detectors();
    if (detectors.shots() < protocol.fewestShots()) {
      throw new InputException(
          data.shotFile().toString(),
          "it holds "
              + NumberText.count(detectors.shots(), "shot")
              + ", which cannot tell a working detector from a random one; give at least "
              + protocol.fewestShots());
    }
    CodeResult result = protocol.analyse(data.circuit(), data.shots());
    CircuitOutline outline = CircuitOutline.of(data.circuit());
    Sha256 definition = new Sha256().add(protocol.name());
    outline.lines().forEach(definition::add);
    return new Fit(
        protocol.name(),
        files.source(),
        result.sites().stream()
            .map(site -> new ExperimentResult(protocol.name(), protocol.name(), site))
            .toList(),
        Stream.concat(data.notes().stream(), result.notes().stream()).toList(),
        new Fit.Identity(
            definition.hex(),
            new Sha256().add(detectors).hex(),
            detectors.shots(),
            Optional.empty()),
        chip(outline, result.places()),
        Optional.of(result.model()));
  }

  private static Optional<Chip> chip(CircuitOutline outline, List<CodeResult.Place> places) {
    if (places.isEmpty() && outline.qubitCount() > MAX_LAID_OUT) {
      return Optional.empty();
    }
    Set<Integer> placed = places.stream().map(CodeResult.Place::qubit).collect(Collectors.toSet());
    return Optional.of(
        new Chip(
            placed.stream().mapToInt(qubit -> qubit + 1).reduce(outline.qubitCount(), Math::max),
            List.of(),
            outline.couplers().stream()
                .filter(pair -> places.isEmpty() || placed.containsAll(pair))
                .map(pair -> new Chip.Coupler(pair.get(0), pair.get(1), true))
                .toList(),
            places.stream()
                .map(place -> new Chip.QubitPlace(place.qubit(), place.x(), place.y()))
                .toList()));
  }
}
