package org.midwatch.acceptance.runner;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.CliHarness;
import org.midwatch.circuit.provider.DataSource;

/** Budgets, deadlines, dry runs and fallbacks. */
class SpendingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"IBM_SAMPLER, qpu_seconds", "NEXUS, hqc", "DIRECT_QASM2, hqc"})
  void aBudgetBelowWhatCheckPrintsSendsNothingAndOneAtItIsKept(Route route, String unit) {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      double cost =
          account.run(account.small()).expecting(0).json().at("/cost/estimated").asDouble();
      assertThat(
              account
                  .cli
                  .json("check", account.plan("seed: 1", account.small()))
                  .expecting(0)
                  .json()
                  .at("/cost/estimated")
                  .asDouble())
          .isCloseTo(cost, within(1e-9));
      account.vendor.reset().noise(VendorAccount.NOISE);

      assertThat(
              account
                  .run("budget: {" + unit + ": " + 0.9 * cost + "}", account.small())
                  .expecting(2)
                  .err())
          .contains("plan.yaml:", "budget");
      assertThat(account.vendor.ledger()).isEmpty();

      account.run("budget: {" + unit + ": " + 1.01 * cost + "}", account.small()).expecting(0);
      assertThat(account.vendor.charged()).isPositive().isLessThanOrEqualTo(1.01 * cost);
    }
  }

  @Test
  void aDeadlineCancelsWhatIsStillQueuedAndTheRestIsAnalysed() {
    try (VendorAccount account = new VendorAccount(folder, Route.DIRECT_QASM3)) {
      account.vendor.before(Stage.SUBMIT, 31, () -> account.vendor.holdQueue(true));
      Instant start = account.cli.now();

      CliHarness.Outcome outcome = account.run("  deadline: 2h", account.small()).expecting(3);

      assertThat(Duration.between(start, account.cli.now()))
          .isBetween(Duration.ofHours(2), Duration.ofHours(3));
      assertThat(outcome.json().path("status").asText()).isEqualTo("partial");
      assertThat(outcome.json().path("metrics")).isNotEmpty();
      assertThat(VendorAccount.notes(outcome)).contains("shots are missing", "deadline passed");
      assertThat(account.vendor.ledger())
          .allMatch(job -> job.state().hasEnded())
          .anyMatch(job -> job.state() == LedgerEntry.State.CANCELLED);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "NEXUS"})
  void aDryRunNeedsNeitherCredentialsNorTheVendor(Route route) {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      account
          .cli
          .environment()
          .keySet()
          .removeIf(name -> account.vendor.secrets().contains(account.cli.environment().get(name)));

      JsonNode run =
          account
              .cli
              .json(
                  "run",
                  account.plan("  noise: " + VendorAccount.NOISE, account.small()),
                  "--dry-run")
              .expecting(0)
              .json();

      assertThat(
              Stream.of("simulated", "dry_run", "fallback")
                  .map(field -> run.path(field).asBoolean()))
          .containsExactly(true, true, false);
      assertThat(Stream.of(Stage.values()).mapToInt(account.vendor::requests).sum()).isZero();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "IBM_SAMPLER, unreachable",
    "IBM_SAMPLER, offline",
    "IBM_SAMPLER, quota",
    "NEXUS, unreachable",
    "NEXUS, offline",
    "NEXUS, quota",
    "DIRECT_QASM3, offline",
    "DIRECT_QASM3, quota"
  })
  void aDeviceThatCannotRunFallsBackWithTheReason(Route route, String trouble) {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      account
          .vendor
          .unreachable(trouble.equals("unreachable"))
          .offline(trouble.equals("offline"))
          .outOfQuota(trouble.equals("quota"));

      String stop = route.isIbm() ? "" : "  when_offline: stop";
      assertThat(account.run(stop, account.small()).expecting(1).json().required("metrics"))
          .isEmpty();
      CliHarness.Outcome outcome =
          account.run(stop, "  fallback: simulator", account.small()).expecting(3);

      assertThat(outcome.json().path("fallback").asBoolean()).isTrue();
      assertThat(outcome.json().path("source").asText()).isEqualTo("simulator");
      assertThat(outcome.err())
          .contains(outcome.json().path("fallback_reason").asText().substring(0, 20));
      assertThat(Path.of(outcome.json().path("report").asText()))
          .content(UTF_8)
          .contains("SIMULATED");
      assertThat(account.vendor.charged()).isZero();
    }
  }

  @Test
  void anOutageInMidRunWaitsAndNeverMixesInSimulatedShots() {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      account.vendor.after(Stage.FETCH, 1, () -> account.vendor.unreachable(true));

      CliHarness.Outcome waiting = account.run("  fallback: simulator", account.small());

      assertThat(waiting.json().path("status").asText()).isEqualTo("waiting");
      assertThat(waiting.json().required("simulated").asBoolean()).isFalse();
      assertThat(VendorAccount.notes(waiting)).contains("midwatch resume " + waiting.run());
      account.vendor.unreachable(false);
      assertThat(
              account.cli.json("resume", waiting.run()).expecting(0).json().path("shots").asLong())
          .isEqualTo(VendorAccount.SMALL_SHOTS);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "NEXUS", "HELIOS"})
  void aMocksBitsAreNeverAnalysed(Route route) {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      account.vendor.device(DataSource.MOCK);

      JsonNode run = account.run(account.small()).expecting(0).json();

      assertThat(run.path("source").asText()).isEqualTo("mock");
      assertThat(run.required("metrics")).isEmpty();
    }
  }

  @Test
  void anEmulatorsDataSaySo() {
    try (VendorAccount account = new VendorAccount(folder, Route.NEXUS)) {
      account.vendor.device(DataSource.EMULATOR);

      assertThat(account.cli.midwatch("run", account.plan(account.small())).expecting(0).out())
          .contains("vendor's emulator", "program qubits");
    }
  }

  @Test
  void circuitsOfAllExperimentsAndDepthsAreShuffledTogether() {
    try (VendorAccount account = new VendorAccount(folder, Route.NEXUS)) {
      account.run(VendorAccount.PAIR).expecting(0);

      // The two experiments differ in their shots, and the depths in the length of their text.
      List<LedgerEntry.Run> sent = account.vendor.ledger().get(0).programs();
      double meanLength =
          sent.stream().mapToInt(run -> run.text().length()).average().orElseThrow();
      double meanShots = sent.stream().mapToInt(LedgerEntry.Run::shots).average().orElseThrow();
      for (Predicate<LedgerEntry.Run> kind :
          List.<Predicate<LedgerEntry.Run>>of(
              run -> run.text().length() > meanLength, run -> run.shots() > meanShots)) {
        long changes =
            IntStream.range(1, sent.size())
                .filter(index -> kind.test(sent.get(index)) != kind.test(sent.get(index - 1)))
                .count();
        assertThat((double) changes)
            .isCloseTo(sent.size() / 2.0, within(2 * Math.sqrt(sent.size())));
      }
    }
  }
}
