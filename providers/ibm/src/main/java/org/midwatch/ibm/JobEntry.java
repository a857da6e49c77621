package org.midwatch.ibm;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.provider.Program;
import org.midwatch.circuit.provider.Template;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.internal.template.TemplateRuns;

/** One circuit as IBM counts them: a pub of the sampler, or an item of the executor. */
sealed interface JobEntry permits JobEntry.Plain, Sweep {

  String openQasm();

  Circuit circuit();

  /** The parameter that gives the angle of the circuit's unguarded turn of this number, if any. */
  Optional<String> parameterOf(int turn);

  /** The sizes of its table of angles. */
  List<Integer> tableShape();

  /** Row after row of little-endian doubles. */
  void writeTable(OutputStream out) throws IOException;

  /** A program that runs by itself. */
  record Plain(Program program) implements JobEntry {
    @Override
    public String openQasm() {
      return program.text();
    }

    @Override
    public Circuit circuit() {
      return program
          .row()
          .map(Template.Row::circuit)
          .orElseGet(() -> QasmReader.read("a lowered circuit", program.text()));
    }

    @Override
    public Optional<String> parameterOf(int turn) {
      return Optional.empty();
    }

    @Override
    public List<Integer> tableShape() {
      return List.of(0);
    }

    @Override
    public void writeTable(OutputStream out) {
      // It has no parameters.
    }
  }

  /**
   * Only neighbours are joined. The rows of a result then come in the order of the programs, and
   * can be read by a process that knows nothing of how they were sent.
   */
  static List<JobEntry> of(List<Program> programs) {
    List<JobEntry> entries = new ArrayList<>();
    for (List<Program> alike : TemplateRuns.of(programs, Function.identity())) {
      entries.add(
          alike.size() == 1
              ? new Plain(alike.get(0))
              : new Sweep(alike.stream().map(program -> program.row().orElseThrow()).toList()));
    }
    return entries;
  }
}
