package org.midwatch.app.internal.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.resultfiles.BitOrder;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.OtherMachine;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.predictions.BitNumbering;

/** Mistakes between the export and the import are named, and faults of the device are not. */
class ShotScreeningTest {
  private static final String ORDINARY =
      "{readout: 0.02, two_qubit: 0.01, mid_circuit: {misreport: 0.02, flip_after: 0.01}}";

  /** A device's noise, and what else it does to the circuits that it runs. */
  private record Fault(String name, String noise, UnaryOperator<String> edit) {
    Fault(String name, String noise) {
      this(name, noise, text -> text);
    }
  }

  private static final List<Fault> FAULTS =
      List.of(
          new Fault("ordinary", ORDINARY),
          new Fault(
              "very noisy",
              "{readout: 0.2, two_qubit: 0.2, mid_circuit: {misreport: 0.2, flip_after: 0.15}}"),
          new Fault("all random", "{readout: 0.5, mid_circuit: {misreport: 0.5}}"),
          new Fault("one random", "{readout: {1: 0.5}, mid_circuit: {misreport: {1: 0.5}}}"),
          new Fault("all inverted", "{readout: 0.98, mid_circuit: {misreport: 0.98}}"),
          new Fault("inverted mid-circuit", "{readout: 0.02, mid_circuit: {misreport: {1: 0.98}}}"),
          new Fault("inverted at the end", "{readout: {1: 0.98}}"),
          new Fault(
              "stuck mid-circuit", "{readout: 0.02, mid_circuit: {misreport_0_as_1: {1: 0.99}}}"),
          new Fault(
              "flipped by measuring", "{readout: 0.02, mid_circuit: {flip_after: {1: 0.97}}}"),
          new Fault(
              "one stuck",
              ORDINARY,
              text -> text.replaceAll("(c\\[\\d+] = measure q\\[1];)", "reset q[1];\n$1")),
          new Fault(
              "all stuck",
              ORDINARY,
              text -> text.replaceAll("(c\\[\\d+] = measure (q\\[\\d]);)", "reset $2;\n$1")),
          new Fault(
              "reset by measuring",
              ORDINARY,
              text -> text.replaceAll("(= measure q\\[1];)", "$1\nreset q[1];")),
          new Fault(
              "neighbour turned",
              ORDINARY,
              text -> text.replaceAll("(= measure q\\[1];)", "$1\ns q[0];")),
          new Fault(
              "frozen by measuring",
              ORDINARY,
              text -> {
                int first = text.indexOf(" = measure q[1]");
                return first < 0
                    ? text
                    : text.substring(0, first)
                        + text.substring(first).replaceAll("(?m)^[a-zU][^=\\[\n]* q\\[1];\n", "");
              }));

  private static final Map<String, ScreenedExport> EXPORTS = new HashMap<>();
  private static CliHarness cli;

  @BeforeAll
  static void start(@TempDir Path folder) {
    cli = new CliHarness(folder);
    EXPORTS.clear();
  }

  private static ScreenedExport export(String experiment) {
    return EXPORTS.computeIfAbsent(experiment, name -> new ScreenedExport(cli, name, 1));
  }

  /** With the bits that a machine lists first at the right. */
  private static List<List<String>> listed(ScreenedExport export, String order, long seed) {
    List<ShotTable> tables = OtherMachine.run(export.folder, ORDINARY, seed, text -> text);
    return IntStream.range(0, tables.size())
        .mapToObj(
            position -> {
              Stream<Integer> bits = export.byTime(position).stream();
              return OtherMachine.strings(
                  tables.get(position),
                  (switch (order) {
                        case "reversed" -> bits.sorted(Comparator.reverseOrder());
                        case "name" -> bits.sorted(Comparator.comparing(bit -> "c_" + bit));
                        case "brackets" ->
                            bits.sorted(Comparator.comparing(bit -> "c[" + bit + "]"));
                        default -> bits;
                      })
                      .toList());
            })
        .toList();
  }

  private static String cureFor(String order) {
    return "import again with "
        + (order.equals("reversed") ? "the other --first-bit (left)" : "--bit-order " + order);
  }

  @ParameterizedTest
  @CsvSource({
    "mcm-cb, reversed",
    "mcm-cb, time",
    "mcm-cb, name",
    "published, reversed",
    "published, name",
    "published, brackets",
    "independence, reversed",
    "gate-cb, reversed",
    "instrument, reversed",
    "instrument, time",
    "instrument, name",
    "tomography, reversed",
    "qirb, reversed",
    "crosstalk, reversed",
    "crosstalk, name"
  })
  void aWrongOrderIsNamedWithTheOptionThatMendsIt(String experiment, String order) {
    ScreenedExport export = export(experiment);
    List<List<String>> records = listed(export, order, 1);
    assertThat(export.screen(records).objections().values())
        .extracting(ShotScreening.Objection::cure)
        .containsExactly(cureFor(order));

    ShotScreening mended =
        order.equals("reversed")
            ? export.screen(records, BitNumbering.INDEX, Optional.of(BitOrder.LEFT))
            : export.screen(
                records, BitNumbering.valueOf(order.toUpperCase(Locale.ROOT)), Optional.empty());
    assertThat(mended.objections()).isEmpty();
    assertThat(
            IntStream.range(0, records.size())
                .mapToObj(position -> mended.shotsOf(position).orElseThrow()))
        .isEqualTo(OtherMachine.run(export.folder, ORDINARY, 1, text -> text));
  }

  @ParameterizedTest
  @ValueSource(strings = {"crosstalk", "depumping", "qirb"})
  void aSiteOfManyQubitsNumbersItsBitsInTheOrderOfMeasurement(String experiment) {
    ScreenedExport export = export(experiment);
    for (int position = 0; position < export.manifest.circuits().size(); position++) {
      assertThat(export.byTime(position)).isNotEmpty().isSorted();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"published", "instrument", "tomography", "crosstalk"})
  void measurementsThatWereMovedToTheEndAreNamed(String experiment) {
    ScreenedExport export = export(experiment);
    assertThat(
            export
                .screen(export.run(ORDINARY, 1, ScreenedExport::measuringLast))
                .objections()
                .values())
        .singleElement()
        .extracting(ShotScreening.Objection::finding)
        .asString()
        .contains("measure only at their end");
  }

  @ParameterizedTest
  @ValueSource(strings = {"mcm-cb", "published", "gate-cb", "instrument"})
  void theShotsOfOtherTwirlsAreNamed(String experiment) {
    ScreenedExport export = export(experiment);
    assertThat(export.screen(ofOtherCircuits(export, 1)).objections().values())
        .singleElement()
        .extracting(ShotScreening.Objection::finding)
        .asString()
        .contains("nothing to do with the twirls");
  }

  /** Each circuit gets the shots of another that is as wide. */
  private static List<List<String>> ofOtherCircuits(ScreenedExport export, long seed) {
    List<List<String>> records = export.run(ORDINARY, seed, text -> text);
    Map<Integer, List<List<String>>> byWidth =
        records.stream().collect(Collectors.groupingBy(shots -> shots.get(0).length()));
    byWidth.values().forEach(same -> Collections.rotate(same, 1));
    return records.stream().map(shots -> byWidth.get(shots.get(0).length()).remove(0)).toList();
  }

  @Test
  void anOrderThatCannotBeCheckedIsSaidToBeTakenOnTrust() {
    for (String experiment : List.of("depumping", "instrument")) {
      ScreenedExport export = export(experiment);
      assertThat(
              export
                  .screen(export.run(ORDINARY, 1, text -> text))
                  .assumptions(name -> true)
                  .toString()
                  .contains("in the order given"))
          .as(experiment)
          .isEqualTo(experiment.equals("depumping"));
    }
  }

  @Test
  void shotsThatAreSetAsideEnterNoHistoryUnlessTheyAreTrusted(@TempDir Path folder) {
    CliHarness own = new CliHarness(folder);
    Path exported = folder.resolve("out");
    own.midwatch(
            "export",
            own.write("plan.yaml", ScreenedExport.plan("published", "depumping")),
            "--out",
            exported,
            "--seed",
            1)
        .expecting(0);
    Path results =
        own.write(
            "results.json",
            JsonOutput.write(
                OtherMachine.run(exported, ORDINARY, 1, text -> text).stream()
                    .map(OtherMachine::strings)
                    .toList()));
    Path history = folder.resolve("history.csv");

    JsonNode run = own.json("import", exported, results, "--first-bit", "left").expecting(1).json();
    assertThat(run.required("notes").toString())
        .contains("(in published)", "(in depumping)", "--first-bit (right)");
    assertThat(run.required("diagnoses")).isEmpty();
    assertThat(
            own.json("export", "history", "--out", history)
                .expecting(0)
                .json()
                .required("readings")
                .asInt())
        .isZero();
    assertThat(own.json("alerts").out()).doesNotContain("qubit");

    CliHarness.Outcome trusted =
        own.json("import", exported, results, "--first-bit", "left", "--trust");
    assertThat(trusted.json().required("metrics")).isNotEmpty();
    assertThat(trusted.json().required("notes").toString()).contains("as --trust says");
    assertThat(own.json("reanalyse", trusted.run()).json().required("notes"))
        .isEqualTo(trusted.json().required("notes"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"published", "instrument", "tomography", "qirb"})
  void noFaultOfTheDeviceIsTakenForAMistake(String experiment) {
    ScreenedExport export = export(experiment);
    for (Fault fault : FAULTS) {
      assertThat(export.screen(export.run(fault.noise(), 1, fault.edit())).objections())
          .as(fault.name())
          .isEmpty();
    }
  }

  @Test
  @Tag("slow")
  void falseAlarmsAreRareOverManyTwirls() {
    int seeds = 8;
    Map<String, Integer> tally = new TreeMap<>();
    List<String> alarms = new ArrayList<>();
    for (String experiment : ScreenedExport.EXPERIMENTS.keySet()) {
      for (int seed = 100; seed < 100 + seeds; seed++) {
        ScreenedExport export = new ScreenedExport(cli, experiment, seed);
        for (Fault fault : FAULTS) {
          ShotScreening screening = export.screen(export.run(fault.noise(), seed, fault.edit()));
          screening
              .objections()
              .values()
              .forEach(
                  objection ->
                      alarms.add(experiment + ", " + fault.name() + ": " + objection.finding()));
          tally.merge(
              "caution for " + fault.name(),
              screening.assumptions(name -> true).toString().contains("disagree") ? 1 : 0,
              Integer::sum);
        }
        tally.merge(
            "reversed " + experiment,
            export.screen(listed(export, "reversed", seed)).objections().size(),
            Integer::sum);
        tally.merge(
            "other twirls " + experiment,
            export.screen(ofOtherCircuits(export, seed)).objections().size(),
            Integer::sum);
      }
    }
    int imports = seeds * FAULTS.size() * ScreenedExport.EXPERIMENTS.size();
    System.out.printf(
        "%d false alarms in %d imports: %s%nOf %d seeds: %s%n",
        alarms.size(), imports, alarms, seeds, tally);
    assertThat(alarms).hasSizeLessThanOrEqualTo(imports / 500);
  }
}
