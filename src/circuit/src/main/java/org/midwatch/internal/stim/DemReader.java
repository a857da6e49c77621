package org.midwatch.internal.stim;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.internal.detectors.ErrorEvent;
import org.midwatch.internal.detectors.Symptom;
import org.midwatch.internal.text.Spelling;

/** Reads a detector error model in Stim's language. Errors keep their order, and none is merged. */
public final class DemReader {
  private final StimScanner scanner;
  private final List<ErrorEvent> errors = new ArrayList<>();
  private final Map<Integer, List<Double>> declared = new HashMap<>();
  private final CoordinateShift coordinateShift = new CoordinateShift();
  private long detectorShift;
  private int detectors;
  private int observables;

  private DemReader(StimScanner scanner) {
    this.scanner = scanner;
  }

  public static DetectorErrorModel read(Path file) {
    return parse(file.toString(), TextFiles.read(file, StimLimits.FILE_MEBIBYTES));
  }

  /**
   * From text with Unix line ends.
   *
   * @param source what messages call the text
   */
  public static DetectorErrorModel parse(String source, String text) {
    DemReader reader = new DemReader(new StimScanner(source, text));
    RepeatExpander.read(reader.scanner, reader::instruction).forEach(Runnable::run);
    return new DetectorErrorModel(
        IntStream.range(0, reader.detectors)
            .mapToObj(detector -> reader.declared.getOrDefault(detector, List.of()))
            .toList(),
        reader.observables,
        reader.errors);
  }

  /** What to do on each pass over the line. */
  private Runnable instruction(String name, List<Double> arguments, List<String> words) {
    int line = scanner.line();
    List<String> targets = words.stream().map(word -> word.toUpperCase(Locale.ROOT)).toList();
    return switch (name) {
      case "ERROR" -> {
        if (arguments.size() != 1 || arguments.get(0) < 0 || arguments.get(0) > 1) {
          throw scanner.problem(
              "an error needs one probability from 0 to 1; write it as error(0.01) D0");
        }
        List<Symptom> parts = parts(targets);
        yield () -> addError(arguments.get(0), parts, line);
      }
      case "DETECTOR" -> {
        int detector = soleTarget(targets, "D", "detector(1, 2) D0");
        List<Double> coordinates = scanner.coordinates(arguments);
        yield () ->
            declared.putIfAbsent(shifted(detector, line), coordinateShift.apply(coordinates));
      }
      case "LOGICAL_OBSERVABLE" -> {
        if (!arguments.isEmpty()) {
          throw scanner.problem("logical_observable takes no arguments; remove the parentheses");
        }
        observable(soleTarget(targets, "L", "logical_observable L0"));
        yield () -> {};
      }
      case "SHIFT_DETECTORS" -> {
        int shift = soleTarget(targets, "", "shift_detectors(0, 1) 8");
        List<Double> coordinates = scanner.coordinates(arguments);
        yield () -> {
          detectorShift += shift;
          coordinateShift.add(coordinates);
        };
      }
      default ->
          throw scanner.problem(
              StimScanner.quote(name.toLowerCase(Locale.ROOT))
                  + " is no instruction of a detector error model; "
                  + Spelling.suggest(
                      name,
                      List.of(
                          "error", "detector", "logical_observable", "shift_detectors", "repeat")));
    };
  }

  private int soleTarget(List<String> targets, String prefix, String example) {
    long index = targets.size() == 1 ? StimScanner.index(targets.get(0), prefix, "") : -1;
    if (index < 0) {
      throw scanner.problem(
          "this instruction needs one target of its kind; write it as " + example);
    }
    return (int) index;
  }

  private List<Symptom> parts(List<String> targets) {
    List<Symptom> parts = new ArrayList<>();
    Set<Integer> flipped = new TreeSet<>();
    long mask = 0;
    for (int at = 0; at < targets.size(); at++) {
      String word = targets.get(at);
      boolean last = at == targets.size() - 1;
      int detector = (int) StimScanner.index(word, "D", "");
      long observable = StimScanner.index(word, "L", "");
      if (detector >= 0) {
        if (!flipped.add(detector)) {
          flipped.remove(detector);
        }
      } else if (observable >= 0) {
        mask ^= 1L << observable(observable);
      } else if (!word.equals("^") || at == 0 || last || targets.get(at - 1).equals("^")) {
        throw scanner.problem(
            "an error cannot take "
                + StimScanner.quote(word)
                + " there; write its targets as D0 D1 ^ D2 L0");
      }
      if (last || word.equals("^")) {
        parts.add(new Symptom(List.copyOf(flipped), mask));
        flipped.clear();
        mask = 0;
      }
    }
    return parts;
  }

  private int observable(long index) {
    int observable = scanner.below(index, StimLimits.OBSERVABLES, "observables");
    observables = Math.max(observables, observable + 1);
    return observable;
  }

  private int shifted(int detector, int line) {
    long index = detector + detectorShift;
    if (index >= StimLimits.DETECTORS) {
      throw scanner.problem(
          line, StimLimits.exceeded(StimLimits.DETECTORS, "detectors") + "; use fewer rounds");
    }
    detectors = Math.max(detectors, (int) index + 1);
    return (int) index;
  }

  private void addError(double probability, List<Symptom> parts, int line) {
    if (errors.size() == StimLimits.ERRORS) {
      throw scanner.problem(
          line, StimLimits.exceeded(StimLimits.ERRORS, "errors") + "; use fewer rounds");
    }
    List<Symptom> moved = new ArrayList<>();
    for (Symptom part : parts) {
      moved.add(
          new Symptom(
              part.detectors().stream().map(detector -> shifted(detector, line)).toList(),
              part.observables()));
    }
    errors.add(new ErrorEvent(probability, moved));
  }
}
