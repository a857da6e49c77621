package org.midwatch.internal.stim;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import org.midwatch.circuit.input.TextFiles;

/** A circuit in Stim's language, with all repetition written out. */
public final class StimCircuit {
  private final String source;
  private final List<StimInstruction> instructions;
  private final CircuitIndexer index;

  private StimCircuit(String source, List<StimInstruction> instructions) {
    this.source = source;
    this.instructions = instructions;
    this.index = new CircuitIndexer(source, instructions);
  }

  public static StimCircuit read(Path file) {
    return parse(file.toString(), TextFiles.read(file, StimLimits.FILE_MEBIBYTES));
  }

  /**
   * From text with Unix line ends.
   *
   * @param source what messages call the text
   */
  public static StimCircuit parse(String source, String text) {
    StimScanner scanner = new StimScanner(source, text);
    return new StimCircuit(source, RepeatExpander.read(scanner, new InstructionParser(scanner)));
  }

  public String source() {
    return source;
  }

  /** In the order of the record. */
  public List<StimMeasurement> measurements() {
    return Collections.unmodifiableList(index.measurements);
  }

  public List<StimDetector> detectors() {
    return Collections.unmodifiableList(index.detectors);
  }

  public List<StimObservable> observables() {
    return Collections.unmodifiableList(index.observables);
  }

  /** Of the qubits that have any. */
  public SortedMap<Integer, List<Double>> qubitCoordinates() {
    return Collections.unmodifiableSortedMap(index.qubitCoordinates);
  }

  /** One more than the highest sweep bit that it uses. */
  public int sweepBits() {
    return index.sweepBits;
  }

  /** Whether any error has a chance above zero. */
  public boolean hasNoise() {
    return index.noisy;
  }

  /** Whether it has errors that exclude each other, which its model takes to be independent. */
  public boolean hasExclusiveErrors() {
    return index.exclusive;
  }

  List<StimInstruction> instructions() {
    return instructions;
  }
}
