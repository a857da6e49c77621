package org.midwatch.app.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.testing.Prerequisites;

/** A store that fails gives a clear message, and loses nothing. */
class StoreFailureTest {
  private static final String PLAN =
      "backend: {provider: simulator, qubits: 1, noise: {mid_circuit: {misreport: 0.04}}}\n"
          + "experiments: [{protocol: mcm-cb, gadget: measure, sites: [0], design: published,"
          + " twirls: 8, shots: 4000}]\n";

  private final CliHarness cli;
  private final Path store;
  private final Path plan;
  private final CliHarness.Outcome first;

  StoreFailureTest(@TempDir Path folder) {
    cli = new CliHarness(folder);
    store = cli.home().resolve("midwatch.db");
    plan = cli.write("plan.yaml", PLAN);
    first = cli.json("run", plan, "--seed", 1).expecting(0);
  }

  @Test
  void aFullDiskStopsARunThatCanThenBeResumed() throws Exception {
    Prerequisites.require(Files.exists(Path.of("/dev/full")), "this is not Linux");
    Path large = cli.write("large.yaml", PLAN.replace("4000", "16000000"));
    ProcessBuilder limited = cli.process("run", large, "--seed", 1);
    // A limit on the size of files makes writes fail as a full disk does, and needs no rights.
    limited.command().addAll(0, List.of("/bin/bash", "-c", "ulimit -f 3000; exec \"$@\"", "bash"));

    assertThat(limited.start().waitFor()).isEqualTo(1);

    assertThat(cli.folder().resolve("process.log"))
        .content()
        .contains("midwatch.db: the disk is full")
        .doesNotContain("\tat ");
    assertThat(cli.json("resume", "last").expecting(0).json().path("shots").asLong())
        .isEqualTo(16_000_000);
    assertFirstRunIsWhole();
    assertThat(cli.midwatch("report", "--out", "/dev/full").expecting(1).err())
        .contains("/dev/full", "free space");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 100, 4096})
  void aDamagedStoreIsLeftAsItIs(int soundBytes) throws IOException {
    byte[] bytes = Files.readAllBytes(store);
    Arrays.fill(bytes, soundBytes, bytes.length, (byte) 'x');
    Files.write(store, bytes);

    assertThat(cli.midwatch("run", plan).expecting(1).err())
        .contains("midwatch.db", "damaged", "backup");

    assertThat(store).hasBinaryContent(bytes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "UPDATE shots SET data = x'00'",
        "UPDATE circuits SET twirl = x'0102'",
        "UPDATE site_groups SET sites = '['",
        "UPDATE site_groups SET blueprint = '{'"
      })
  void aDamagedRowIsCalledDamageAndSpoilsNoResult(String corruption) throws SQLException {
    cli.alterStore(corruption);

    assertThat(cli.midwatch("reanalyse", "last").expecting(1).err()).contains("damaged", "backup");

    assertThat(cli.json("show", "last").json().path("metrics"))
        .isEqualTo(first.json().path("metrics"));
  }

  @Test
  void aStoreFromANewerVersionIsLeftAsItIs() throws Exception {
    cli.alterStore("UPDATE flyway_schema_history SET version = '999' WHERE version = '1'");
    byte[] bytes = Files.readAllBytes(store);

    assertThat(cli.midwatch("run", plan).expecting(1).err())
        .contains("midwatch.db", "newer Midwatch", "upgrade");

    assertThat(store).hasBinaryContent(bytes);
  }

  private void assertFirstRunIsWhole() {
    assertThat(cli.json("reanalyse", first.run()).expecting(0).json().path("metrics"))
        .isEqualTo(first.json().path("metrics"));
  }
}
