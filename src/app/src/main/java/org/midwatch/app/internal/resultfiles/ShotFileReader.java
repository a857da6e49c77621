package org.midwatch.app.internal.resultfiles;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipFile;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.internal.csv.CsvInput;
import org.midwatch.internal.input.JsonFiles;
import org.midwatch.internal.numpy.NumpyHeader;

/** Tells each file's form, and gives each result in it to its circuit. */
public final class ShotFileReader {
  private static final Pattern STIM_FORMAT = Pattern.compile(".*\\.(r8|ptb64|hits|dets)");
  // What an export itself writes, and what file managers leave.
  private static final Pattern NO_RESULT =
      Pattern.compile(
          "\\..*|thumbs\\.db|desktop\\.ini|manifest\\.json|readme.*|.*\\.(qasm|stim|qpy)");
  // Looking for a header would take longer than reading most such files.
  private static final Pattern BARE_RECORDS = Pattern.compile("[\\d\\s]+");
  private static final Pattern JSON_START = Pattern.compile("\\s*+[{\\[]");
  private static final Pattern COMMENT_START = Pattern.compile("\\s*+[/#`]");
  private static final int SIGNATURE = 200;

  private final ImportedShots shots;
  private final JsonResults json;
  private final ArrayResults arrays;
  private final List<ZipFile> archives = new ArrayList<>();
  private final Map<String, List<CircuitResult>> unnamedByFile = new LinkedHashMap<>();

  private ShotFileReader(ImportedShots shots) {
    this.shots = shots;
    json = new JsonResults(shots);
    arrays = new ArrayResults(shots);
  }

  /** Without a chosen order, bit 0 is where each form puts it. */
  public static ImportedShots read(
      List<ExportedCircuit> circuits, List<Path> paths, Optional<BitOrder> order) {
    ImportedShots shots = new ImportedShots(circuits, order);
    ShotFileReader reader = new ShotFileReader(shots);
    try {
      // A file that is named twice would count twice, and halve the variance.
      Set<Path> seen = new HashSet<>();
      paths.stream()
          .flatMap(reader::filesAt)
          .filter(file -> seen.add(file.toAbsolutePath().normalize()))
          .forEach(reader::readFile);
      reader.addUnnamed();
      shots.unpack();
    } finally {
      reader.closeArchives();
    }
    if (shots.isEmpty()) {
      List<String> unused = shots.notes().unused();
      throw new InputException(
          paths.get(0).toString(),
          "there are no shots here; give a file of counts, or a folder of files that are named like"
              + " the circuits"
              + (unused.isEmpty() ? "" : ". Not used: " + String.join("; ", unused)));
    }
    return shots;
  }

  static InputException unreadable(Path file) {
    return new InputException(
        file.toString(),
        "this file cannot be read; check its path and permissions, and that it is complete");
  }

  private Stream<Path> filesAt(Path path) {
    if (!Files.isDirectory(path)) {
      return Stream.of(path);
    }
    try (Stream<Path> listed = Files.list(path)) {
      List<Path> files = new ArrayList<>();
      for (Path file :
          listed.filter(file -> !NO_RESULT.matcher(name(file)).matches()).sorted().toList()) {
        if (shots.find(name(file)).isPresent() && !Files.isDirectory(file)) {
          files.add(file);
        } else {
          shots
              .notes()
              .unused(
                  path.toString(),
                  ReadingNotes.quote(String.valueOf(file.getFileName()))
                      + ", which is not a file named like one of the circuits");
        }
      }
      return files.stream();
    } catch (IOException e) {
      throw new InputException(
          path.toString(), "this folder cannot be read; check its permissions");
    }
  }

  private void readFile(Path file) {
    String place = file.toString();
    Optional<Integer> own =
        ImportedShots.ourName(name(file)).isPresent()
            ? Optional.of(shots.position(place, name(file)))
            : shots.find(name(file));
    if (STIM_FORMAT.matcher(name(file)).matches()) {
      throw new InputException(
          place,
          "this is one of Stim's formats that 'import' does not read; write it as b8 or 01 with"
              + " 'stim convert'");
    }
    try {
      // A pipe can be read only once, and a missing file is reported by the reader of text.
      String start = Files.isRegularFile(file) ? signature(file) : "";
      if (name(file).endsWith(".b8")) {
        shots.add(shots.position(place, name(file)), arrays.b8(file, Files.size(file)));
      } else if (NumpyHeader.starts(start.getBytes(StandardCharsets.ISO_8859_1))) {
        add(place, own, arrays.npy(file, own.isPresent()));
      } else if (start.startsWith("PK") && start.contains(".npy")) {
        archives.add(new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1));
        add(place, own, arrays.npz(place, archives.get(archives.size() - 1), own.isPresent()));
      } else if (start.startsWith("QISKIT") || start.startsWith("OPENQASM")) {
        throw new InputException(
            place,
            "this is a circuit, in "
                + (start.startsWith("QISKIT") ? "Qiskit's QPY" : "OpenQASM")
                + ", and holds no shots; give the results of running it");
      } else {
        if (!start.isEmpty()) {
          ResultLimits.checkText(file);
        }
        readText(file, TextFiles.read(file, ResultLimits.FILE_MEBIBYTES), own);
      }
    } catch (IOException e) {
      throw unreadable(file);
    }
  }

  private static String signature(Path file) throws IOException {
    ResultLimits.checkSize(file);
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(SIGNATURE), StandardCharsets.ISO_8859_1);
    }
  }

  private void readText(Path file, String text, Optional<Integer> own) {
    String place = file.toString();
    String start = text.substring(0, Math.min(text.length(), SIGNATURE)).stripLeading();
    if (start.matches(
        "(?s)(\\[?\\s*\\{\\s*['(]|\\[\\s*'|\\[?(Counter|PrimitiveResult|Result)\\().*")) {
      throw new InputException(
          place,
          "this is Python's printed form of a result; write it with json.dump, after"
              + " result.to_dict() or with str() of each key");
    }
    if (JSON_START.matcher(text).lookingAt()
        || (name(file).endsWith(".json") && COMMENT_START.matcher(text).lookingAt())) {
      JsonNode tree =
          JsonFiles.parse(
              place,
              name(file).matches(".*\\.(jsonl|ndjson)")
                  ? text.lines()
                      .filter(line -> !line.isBlank())
                      .collect(Collectors.joining(",\n", "[", "]"))
                  : text);
      add(place, own, own.isPresent() ? json.ofOneCircuit(place, tree) : json.ofAll(place, tree));
    } else if ((own.isPresent() && BARE_RECORDS.matcher(start).matches())
        || !ResultTableReader.read(place, text, own, shots)) {
      int position =
          own.orElseThrow(
              () -> CsvInput.noHeader(place, "the columns circuit, bits and, for counts, count"));
      shots.add(
          position, new CircuitResult(place, "", circuit -> List.of(lines(file, text, circuit))));
    }
  }

  private static ShotBlock lines(Path file, String text, ExportedCircuit circuit) {
    WrittenRecords records = new WrittenRecords(circuit, circuit.outcomes());
    Iterator<String> lines = text.lines().iterator();
    for (int number = 1; lines.hasNext(); number++) {
      String line = lines.next();
      if (!line.isBlank() && !line.startsWith("# ")) {
        records.add(file + ":" + number, line);
      }
    }
    return name(file).endsWith(".01") ? records.block().startingAt(BitOrder.LEFT) : records.block();
  }

  /** By the results' own names if they are ours, or else by the file's, or else in order. */
  private void add(String place, Optional<Integer> own, List<CircuitResult> results) {
    if (results.stream().anyMatch(result -> ImportedShots.ourName(result.name()).isPresent())) {
      for (CircuitResult result : results) {
        if (ImportedShots.ourName(result.name()).isEmpty()) {
          if (result.isAbsent()) {
            continue;
          }
          throw new InputException(
              result.place(),
              "this result is not named like a circuit, as others in the file are; name all or"
                  + " none");
        }
        int position = shots.position(result.place(), result.name());
        if (results.size() == 1
            && ImportedShots.ourName(place).isPresent()
            && !own.equals(Optional.of(position))) {
          throw new InputException(
              place,
              "the result within is called "
                  + ReadingNotes.quote(result.name())
                  + "; name the file after the circuit that ran");
        }
        shots.add(position, result);
      }
    } else if (own.isPresent() && results.size() == 1) {
      shots.add(own.get(), results.get(0));
    } else if (!results.isEmpty()) {
      unnamedByFile.put(place, results);
    }
  }

  /** Each list covers all the circuits, or the lists do together, as those of several jobs. */
  private void addUnnamed() {
    List<CircuitResult> all = unnamedByFile.values().stream().flatMap(List::stream).toList();
    int circuits = shots.circuitCount();
    for (Map.Entry<String, List<CircuitResult>> file : unnamedByFile.entrySet()) {
      int size = file.getValue().size();
      if (size != circuits && all.size() != circuits) {
        throw new InputException(
            file.getKey(),
            size == 1
                ? "this holds one circuit's shots, and does not say whose; name the file like the"
                    + " circuit, such as c000000.json"
                : "the list has "
                    + size
                    + " results and the manifest "
                    + circuits
                    + " circuits; put null for each that is missing, or use an object with the"
                    + " circuits' names as keys");
      }
    }
    if (!all.isEmpty()) {
      shots
          .notes()
          .assume("that the results, which carry no circuit's name, are in the manifest's order");
    }
    IntStream.range(0, all.size()).forEach(index -> shots.add(index % circuits, all.get(index)));
    unnamedByFile.clear();
  }

  private void closeArchives() {
    for (ZipFile archive : archives) {
      try {
        archive.close();
      } catch (IOException ignored) {
        // It was only read, so nothing is lost.
      }
    }
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
  }
}
