package org.midwatch.app.internal.csv;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.SequenceWriter;
import com.fasterxml.jackson.databind.SerializationFeature;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvMapper;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import org.midwatch.app.internal.output.OutputFiles;

/** Writes CSV files in which users' text stays text. */
public final class CsvOutput {
  /** Takes rows. */
  public interface Rows {
    void add(String... cells);
  }

  private CsvOutput() {}

  public static void write(Path file, List<String> header, Consumer<Rows> content) {
    OutputFiles.write(file, out -> write(out, header, content));
  }

  public static void write(OutputStream out, List<String> header, Consumer<Rows> content)
      throws IOException {
    try (SequenceWriter writer =
        new CsvMapper()
            .enable(CsvGenerator.Feature.STRICT_CHECK_FOR_QUOTING)
            .disable(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .writerFor(String[].class)
            .writeValues(out)) {
      writer.write(header.toArray(String[]::new));
      content.accept(
          cells -> {
            try {
              writer.write(cells);
            } catch (IOException e) {
              throw new UncheckedIOException(e);
            }
          });
    }
  }

  /** Text that a spreadsheet will not run as a formula. */
  public static String text(String text) {
    return text.matches("(?s)[=+\\-@\\t\\r].*") ? "'" + text : text;
  }

  public static String qubits(List<Integer> qubits) {
    return qubits.stream().map(String::valueOf).collect(joining(" "));
  }

  public static String number(OptionalDouble number) {
    return number.isPresent() ? Double.toString(number.getAsDouble()) : "";
  }
}
