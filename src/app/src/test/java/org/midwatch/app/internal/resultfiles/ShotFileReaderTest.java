package org.midwatch.app.internal.resultfiles;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.output.OutputFiles;
import org.midwatch.app.testing.OtherMachine;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.numpy.CompressedData;
import org.midwatch.testing.JsonMutator;

/** Each form gives the shots that were written in it, or a refusal that names the cause. */
class ShotFileReaderTest {
  /** A file of one circuit, and the end at which it puts bit 0. */
  private record Saved(String ending, BitOrder firstBit, String bytes) {}

  @TempDir Path folder;

  private static List<ExportedCircuit> circuits(int count, int bits) {
    return IntStream.range(0, count)
        .mapToObj(position -> new ExportedCircuit("c00000" + position, bits, 2, Set.of(3)))
        .toList();
  }

  private Path write(String name, String bytes) {
    OutputFiles.write(folder.resolve(name), out -> out.write(bytes.getBytes(ISO_8859_1)));
    return folder.resolve(name);
  }

  private ImportedShots read(
      String name, String bytes, int circuits, int bits, Optional<BitOrder> order)
      throws IOException {
    return ShotFileReader.read(
        circuits(circuits, bits),
        List.of(Files.write(folder.resolve(name), bytes.getBytes(ISO_8859_1))),
        order);
  }

  static String npy(String type, String shape, String values) {
    String header =
        "{'descr': '" + type + "', 'fortran_order': False, 'shape': (" + shape + "), }\n";
    return "\u0093NUMPY\1\0" + (char) header.length() + "\0" + header + values;
  }

  private static String npz(String entry, String bytes) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(file)) {
      ZipEntry dated = new ZipEntry(entry);
      dated.setTimeLocal(LocalDateTime.of(2026, 1, 1, 0, 0));
      zip.putNextEntry(dated);
      zip.write(bytes.getBytes(ISO_8859_1));
    }
    return file.toString(ISO_8859_1);
  }

  private static String reversed(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  /** Eight digits to a byte, the first highest, and zeros after the last. */
  private static String packed(String digits) {
    String whole = digits + "0".repeat(-digits.length() & 7);
    return IntStream.range(0, whole.length() / 8)
        .mapToObj(
            at -> Character.toString(Integer.parseInt(whole.substring(8 * at, 8 * at + 8), 2)))
        .collect(joining());
  }

  /** From records with bit 0 at the right. */
  private static List<Saved> forms(List<String> records) throws IOException {
    int bits = records.get(0).length();
    int shots = records.size();
    List<String> left = records.stream().map(ShotFileReaderTest::reversed).toList();
    Map<String, Long> counts =
        records.stream()
            .collect(Collectors.groupingBy(record -> record, TreeMap::new, Collectors.counting()));
    String lists = left.stream().map(record -> List.of(record.split(""))).toList().toString();
    String hex =
        JsonOutput.write(
            records.stream().map(record -> "0x" + new BigInteger(record, 2).toString(16)).toList());
    String table =
        npy(
            "|b1",
            shots + ", " + bits,
            String.join("", left).replace('0', '\0').replace('1', '\1'));
    List<String> bytes =
        records.stream().map(record -> packed("0".repeat(-bits & 7) + record)).toList();
    String bitArray = npy("|u1", shots + ", " + (bits + 7) / 8, String.join("", bytes));
    List<Saved> forms = new ArrayList<>();
    BiConsumer<BitOrder, String> json =
        (end, text) -> forms.add(new Saved("json", end, text.replace('\'', '"')));
    json.accept(BitOrder.RIGHT, JsonOutput.write(counts));
    json.accept(BitOrder.RIGHT, hex);
    json.accept(BitOrder.LEFT, lists);
    json.accept(
        BitOrder.RIGHT, "{'shots': %d, 'counts': %s}".formatted(shots, JsonOutput.write(counts)));
    json.accept(BitOrder.RIGHT, "{'c': {'samples': %s, 'num_bits': %d}}".formatted(hex, bits));
    json.accept(
        BitOrder.RIGHT,
        JsonOutput.write(
            counts.entrySet().stream()
                .map(
                    count ->
                        new TreeMap<>(
                            Map.of("bitstring", count.getKey(), "count", count.getValue())))
                .toList()));
    json.accept(
        BitOrder.RIGHT,
        "{'backend_name': 'a', 'results': [{'shots': %d, 'success': true, 'header': {'name': 'c000000', 'memory_slots': %d, 'creg_sizes': [['c', %2$d]]}, 'data': {'memory': %s}}]}"
            .formatted(shots, bits, hex));
    json.accept(
        BitOrder.RIGHT,
        "{'__type__': 'DataBin', '__value__': {'fields': {'c': {'__type__': 'BitArray', '__value__': {'num_bits': %d, 'array': {'__value__': '%s'}}}}}}"
            .formatted(
                bits, CompressedData.encode(out -> out.write(bitArray.getBytes(ISO_8859_1)))));
    json.accept(
        BitOrder.LEFT,
        "{'qubits': [], 'bits': %s, 'shots': {'array': %s}}"
            .formatted(
                IntStream.range(0, bits).mapToObj(bit -> "['c', [" + bit + "]]").toList(),
                left.stream().map(record -> packed(record).chars().boxed().toList()).toList()));
    json.accept(BitOrder.LEFT, "{'measuredQubits': [3], 'measurements': %s}".formatted(lists));
    json.accept(
        BitOrder.LEFT,
        "{'cirq_type': 'ResultDict', 'records': {'m': {'binary': true, 'shape': [%d, 1, %d], 'packed_digits': '%s'}}}"
            .formatted(
                shots,
                bits,
                HexFormat.of().formatHex(packed(String.join("", left)).getBytes(ISO_8859_1))));
    json.accept(
        BitOrder.LEFT,
        IntStream.range(0, bits)
            .mapToObj(
                bit ->
                    "'c_"
                        + bit
                        + "': "
                        + left.stream().map(record -> List.of(record.charAt(bit))).toList())
            .sorted()
            .collect(joining(", ", "{", "}")));
    forms.add(
        new Saved(
            "csv",
            BitOrder.RIGHT,
            counts.entrySet().stream()
                .map(count -> count.getValue() + ";" + count.getKey())
                .collect(joining("\n", "Counts;Bit string\n", ""))));
    forms.add(
        new Saved(
            "csv",
            BitOrder.LEFT,
            left.stream()
                .map(record -> String.join(",", record.split("")))
                .collect(
                    joining(
                        "\n",
                        IntStream.range(0, bits)
                            .mapToObj(bit -> "c[" + bit + "]")
                            .collect(joining(",", "", "\n")),
                        ""))));
    forms.add(new Saved("txt", BitOrder.RIGHT, String.join("\n", records)));
    forms.add(new Saved("01", BitOrder.LEFT, String.join("\n", left)));
    forms.add(
        new Saved(
            "b8",
            BitOrder.LEFT,
            bytes.stream().map(ShotFileReaderTest::reversed).collect(joining())));
    forms.add(new Saved("npy", BitOrder.LEFT, table));
    forms.add(new Saved("npy", BitOrder.RIGHT, bitArray));
    forms.add(
        new Saved("npy", BitOrder.RIGHT, npy("|S" + bits, shots + ",", String.join("", records))));
    forms.add(new Saved("npz", BitOrder.LEFT, npz("c.npy", table)));
    return forms;
  }

  private static List<String> randomRecords(Random random) {
    int bits = 2 + random.nextInt(random.nextBoolean() ? 10 : 70);
    return Stream.generate(
            () -> random.ints(bits, 0, 2).mapToObj(Integer::toString).collect(joining()))
        .limit(1 + random.nextInt(random.nextBoolean() ? 5 : 70))
        .toList();
  }

  @Test
  void everyFormGivesBackRandomShotsFromEitherEnd() throws IOException {
    Random random = new Random(1);
    for (int trial = 0; trial < 15; trial++) {
      List<String> records = randomRecords(random);
      for (Saved form : forms(records)) {
        for (Optional<BitOrder> order :
            List.of(
                Optional.<BitOrder>empty(),
                Optional.of(BitOrder.LEFT),
                Optional.of(BitOrder.RIGHT))) {
          ImportedShots shots =
              read("c000000." + form.ending(), form.bytes(), 1, records.get(0).length(), order);
          boolean turned = order.filter(end -> end != form.firstBit()).isPresent();
          assertThat(OtherMachine.strings(shots.of(0).orElseThrow()).stream().sorted())
              .as("%s, %s", form, order)
              .isEqualTo(
                  records.stream()
                      .map(record -> turned ? reversed(record) : record)
                      .sorted()
                      .toList());
          assertThat(shots.notes().unused()).isEmpty();
        }
      }
    }
  }

  @Test
  void damagedFilesAreReadOrRefused() throws IOException {
    fuzz(2_000);
  }

  @Test
  @Tag("slow")
  void manyDamagedFilesAreReadOrRefused() throws IOException {
    fuzz(20_000);
  }

  private void fuzz(int files) throws IOException {
    Random random = new Random(files);
    int refused = 0;
    for (int done = 0; done < files; ) {
      List<String> records = randomRecords(random).stream().limit(4).toList();
      for (Saved form : forms(records)) {
        for (int copy = 0; copy < 5; copy++, done++) {
          boolean json = form.ending().equals("json");
          boolean listed = json && random.nextBoolean();
          String sound = listed ? "[" + form.bytes() + "]" : form.bytes();
          String damaged =
              json && sound.contains(",") && random.nextInt(4) > 0
                  ? JsonMutator.to(sound, random)
                  : damaged(sound, random);
          try {
            read(
                (listed ? "all." : "c000000.") + form.ending(),
                damaged,
                1,
                records.get(0).length(),
                Optional.empty());
          } catch (InputException expected) {
            refused++;
          } catch (RuntimeException e) {
            throw new AssertionError(damaged, e);
          }
        }
      }
    }
    assertThat(refused).isGreaterThan(files / 2);
  }

  private static String damaged(String bytes, Random random) {
    int at = random.nextInt(bytes.length());
    String other =
        random.nextBoolean()
            ? Character.toString(random.nextInt(256))
            : List.of("", "0", "9", "99999999", "-", ",", "(", "\n").get(random.nextInt(8));
    return bytes.substring(0, at)
        + other
        + (random.nextInt(8) == 0 ? "" : bytes.substring(at + random.nextInt(2)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a.csv        | circuit,bits,probability/0,01,1                    | probabilities, in the column 'probability'
          a.csv        | circuit,bits,frequency/0,01,0.25                   | not probabilities
          a.csv        | circuit,bits,frequency (%)/0,01,25                 | probabilities
          a.csv        | circuit,bits,Anzahl/0,01,7/0,11,2                  | 'Anzahl' may say how often
          c000000.csv  | bits,shots/00,9/01,9/00,9/00,9/00,9/00,9/00,9/00,9/00,9 | like a total
          c000000.csv  | bits,shots/00,1/01,2/00,3/00,4/00,5/00,6/00,7/00,8/00,9 | like a serial number
          a.json       | {"quasi_dists": [{"0": 1.0}]}                      | probabilities, under 'quasi_dists'
          c000000.json | {"measuredQubits": [3], "measurementProbabilities": {"01": 1}} | measurementProbabilities
          c000000.json | {"c0": {"0": 3, "1": 1}, "c1": {"0": 3, "1": 1}}   | join_data
          c000000.json | {"meas_level": 1, "data": {"memory": []}}          | meas_level=2
          c000000.json | {"header": {"name": "c000001"}, "data": {"counts": {"0x1": 1}}} | is called 'c000001'
          a.json       | {"__type__": "EstimatorPubResult"}                 | Qiskit's 'EstimatorPubResult'
          c000000.json | {"cirq_type": "Circuit"}                           | Cirq's 'Circuit'
          a.json       | [{'01': 3}]                                        | Python's printed form
          a.json       | {"01": 3, "11": 4}                                 | does not say whose
          c000000.r8   | a                                                  | stim convert
          c000000.txt  | OPENQASM 3.0;                                      | this is a circuit
          """)
  void whatCannotBeReadIsCalledByItsName(String name, String lines, String message) {
    assertThatThrownBy(() -> read(name, lines.replace('/', '\n'), 2, 2, Optional.empty()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.csv        | circuit,bits,count,shots,kept/0,01,3,10,no   | the column 'kept'
          c000000.json | {"counts": {"01": 3}, "mitigated": {"01": 4}} | the key 'mitigated'
          c000000.json | {"counts": {"01": 3}, "shots": 100}          | the key 'shots'
          a.json       | {"c000000": {"01": 3}, "extra": {"01": 9}}   | the key 'extra'
          c000000.json | {"meas": ["1", "1", "0"], "c": ["01", "01", "01"]} | the register 'meas'
          """)
  void whatIsNotUsedIsNamed(String name, String lines, String note) throws IOException {
    ImportedShots shots = read(name, lines.replace('/', '\n'), 2, 2, Optional.empty());
    assertThat(OtherMachine.strings(shots.of(0).orElseThrow())).containsExactly("01", "01", "01");
    assertThat(shots.notes().unused().toString()).contains(note);
  }

  @Test
  void aFolderNamesTheFilesThatItSkipsAndThoseThatItAddsUp() {
    for (String name :
        List.of(
            "c000000.json", "c000000 (1).json", "counts_c000001.json", "rerun.json", ".DS_Store")) {
      write("all/" + name, "{\"01\": 3}");
    }
    ImportedShots shots =
        ShotFileReader.read(circuits(2, 2), List.of(folder.resolve("all")), Optional.empty());
    assertThat(shots.of(0).orElseThrow().shots()).isEqualTo(6);
    assertThat(shots.of(1).orElseThrow().shots()).isEqualTo(3);
    assertThat(shots.notes().unused()).singleElement().asString().contains("rerun.json");
    assertThat(shots.notes().assumptions())
        .singleElement()
        .asString()
        .contains("c000000 (1).json", "copies");
  }

  @Test
  void theListsOfSeveralJobsFollowEachOther() {
    List<Path> jobs =
        List.of(
            write("job_b.json", "[{\"01\": 1}, null]"),
            write("job_a.jsonl", "{\"10\": 1}\n{\"11\": 1}\n"));
    ImportedShots shots = ShotFileReader.read(circuits(4, 2), jobs, Optional.empty());
    assertThat(
            IntStream.range(0, 4)
                .mapToObj(
                    position -> shots.of(position).map(OtherMachine::strings).orElse(List.of())))
        .containsExactly(List.of("01"), List.of(), List.of("10"), List.of("11"));
  }

  @Test
  void aResultThatNamesOtherQubitsIsDoubted() throws IOException {
    assertThat(
            read(
                    "c000000.json",
                    "{\"measuredQubits\": [4, 4], \"measurements\": [[0, 1]]}",
                    1,
                    2,
                    Optional.empty())
                .doubtAbout(0)
                .orElseThrow())
        .contains("qubit 4");
  }
}
