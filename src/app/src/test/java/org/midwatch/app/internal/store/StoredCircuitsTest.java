package org.midwatch.app.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.internal.database.Lock;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.circuit.input.Document;
import org.midwatch.science.Protocols;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;

class StoredCircuitsTest {
  private final NightlyPlan nightly;
  private final CliHarness cli;

  StoredCircuitsTest(@TempDir Path folder) {
    nightly = new NightlyPlan(folder);
    cli = nightly.cli;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mcm-cb | {gadget: cnot-measure, design: published, twirls: 8} | 3",
        "mcm-cb | {gadget: measure-reset, design: published, twirls: 8} | 3",
        "instrument | {twirls: 40} | 1",
        "instrument | {twirls: 8, dimension: 3} | 8"
      })
  void circuitsComeBackExactlyAndTwirlsShareATemplate(
      String protocol, String options, int templates) throws SQLException {
    Experiment experiment =
        Protocols.named(protocol)
            .orElseThrow()
            .configure(
                Document.of("options", options).root(),
                setting -> BuiltInGadget.named(setting.text()).orElseThrow().gadget());
    List<Integer> site = IntStream.range(0, experiment.qubitsPerSite()).boxed().toList();
    Design design = experiment.design(10_000, Conditions.typical(List.of(site)));
    List<Integer> positions = IntStream.range(0, design.circuitCount()).boxed().toList();
    String run = night();
    cli.alterStore("DELETE FROM shots");
    cli.alterStore("DELETE FROM circuits");
    cli.alterStore("DELETE FROM templates");
    CircuitPacker packer = new CircuitPacker();
    try (Store store = nightly.store()) {
      store
          .circuits(run)
          .add(
              positions.stream()
                  .map(at -> packer.pack(at, 0, at, 1, design.circuit(at, at)))
                  .toList());
      List<PackedCircuit> stored = store.circuits(run).at(positions);
      for (int at : positions) {
        assertThat(stored.get(at).circuit()).isEqualTo(design.circuit(at, at).circuit());
        assertThat(stored.get(at).twirl().toBytes())
            .isEqualTo(design.circuit(at, at).twirl().toBytes());
      }
      assertThat(stored.stream().map(circuit -> circuit.template).distinct()).hasSize(templates);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "DELETE FROM templates WHERE number = 0",
        "UPDATE templates SET circuit = x'0102' WHERE number = 0"
      })
  void aDamagedTemplateSpoilsOnlyItsOwnCircuits(String corruption) throws SQLException {
    String run = night();
    cli.alterStore(corruption);
    try (Store store = nightly.store()) {
      List<PackedCircuit> all =
          store
              .circuits(run)
              .at(
                  store.circuits(run).tallies().stream()
                      .map(CircuitTable.Tally::position)
                      .toList());
      assertThatThrownBy(all.get(0)::circuit).hasMessageContaining("damaged");
      assertThat(all)
          .filteredOn(circuit -> circuit.bits() != all.get(0).bits())
          .isNotEmpty()
          .allMatch(circuit -> circuit.circuit().bits() == circuit.bits());
    }
    cli.midwatch("reanalyse", run).expecting(0);
  }

  @Test
  void whatNeedsDeletedShotsSaysSo() {
    String first = night();
    cli.pass(Duration.ofDays(40));
    nightly.extra = "keep_shots: 30d";
    String second = night();
    assertThat(cli.midwatch("reanalyse", first).expecting(2).err()).contains(first, "keep_shots");
    assertThat(cli.midwatch("export", first, "--out", cli.folder().resolve("a")).expecting(0).err())
        .contains("keep_shots", "shots.csv");
    assertThat(cli.midwatch("show", first).out()).contains("keep_shots");
    assertThat(
            cli.midwatch("export", second, "--out", cli.folder().resolve("b")).expecting(0).err())
        .doesNotContain("keep_shots");
  }

  @Test
  void aRunThatIsUnfinishedOrInUseKeepsItsShots() throws SQLException {
    String unfinished = night();
    String inUse = night();
    cli.alterStore(
        "UPDATE runs SET status = 'WAITING', finished = NULL WHERE id = '" + unfinished + "'");
    cli.pass(Duration.ofDays(40));
    nightly.extra = "keep_shots: 30d";
    try (Store store = nightly.store()) {
      Lock lock = store.tryLock(inUse).orElseThrow();
      try (lock) {
        night();
        assertThat(cli.midwatch("reanalyse", inUse).expecting(1).err()).contains("another process");
      }
      assertThat(store.circuits(inUse).shotsWereDeleted()).isFalse();
      night();
      assertThat(store.circuits(inUse).shotsWereDeleted()).isTrue();
    }
    assertThat(cli.json("resume", unfinished).expecting(0).json().path("shots").asInt())
        .isEqualTo(16_000);
  }

  private String night() {
    return nightly
        .night(nightly.plan(NightlyPlan.simulator(NightlyPlan.misreports(0.01))))
        .expecting(0)
        .run();
  }
}
