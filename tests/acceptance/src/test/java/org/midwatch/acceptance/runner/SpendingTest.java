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
import org.midwatch.acceptance.Lab;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.circuit.provider.DataSource;

/** Budgets, deadlines, dry runs and fallbacks. */
class SpendingTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"IBM_SAMPLER, qpu_seconds", "NEXUS, hqc", "DIRECT_QASM2, hqc"})
  void aBudgetBelowWhatCheckPrintsSendsNothingAndOneAtItIsKept(Route route, String unit) {
    try (Customer customer = new Customer(folder, route)) {
      double cost =
          customer.run(customer.small()).expecting(0).json().at("/cost/estimated").asDouble();
      assertThat(
              customer
                  .lab
                  .json("check", customer.plan("seed: 1", customer.small()))
                  .expecting(0)
                  .json()
                  .at("/cost/estimated")
                  .asDouble())
          .isCloseTo(cost, within(1e-9));
      customer.vendor.reset().noise(Customer.NOISE);

      assertThat(
              customer
                  .run("budget: {" + unit + ": " + 0.9 * cost + "}", customer.small())
                  .expecting(2)
                  .err())
          .contains("plan.yaml:", "budget");
      assertThat(customer.vendor.ledger()).isEmpty();

      customer.run("budget: {" + unit + ": " + 1.01 * cost + "}", customer.small()).expecting(0);
      assertThat(customer.vendor.charged()).isPositive().isLessThanOrEqualTo(1.01 * cost);
    }
  }

  @Test
  void aDeadlineCancelsWhatIsStillQueuedAndTheRestIsAnalysed() {
    try (Customer customer = new Customer(folder, Route.DIRECT_QASM3)) {
      customer.vendor.before(Stage.SUBMIT, 31, () -> customer.vendor.holdQueue(true));
      Instant start = customer.lab.now();

      Lab.Outcome outcome = customer.run("  deadline: 2h", customer.small()).expecting(3);

      assertThat(Duration.between(start, customer.lab.now()))
          .isBetween(Duration.ofHours(2), Duration.ofHours(3));
      assertThat(outcome.json().path("status").asText()).isEqualTo("partial");
      assertThat(outcome.json().path("metrics")).isNotEmpty();
      assertThat(Customer.notes(outcome)).contains("shots are missing", "deadline passed");
      assertThat(customer.vendor.ledger())
          .allMatch(job -> job.state().hasEnded())
          .anyMatch(job -> job.state() == LedgerEntry.State.CANCELLED);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "NEXUS"})
  void aDryRunNeedsNeitherCredentialsNorTheVendor(Route route) {
    try (Customer customer = new Customer(folder, route)) {
      customer
          .lab
          .environment()
          .keySet()
          .removeIf(
              name -> customer.vendor.secrets().contains(customer.lab.environment().get(name)));

      JsonNode run =
          customer
              .lab
              .json(
                  "run", customer.plan("  noise: " + Customer.NOISE, customer.small()), "--dry-run")
              .expecting(0)
              .json();

      assertThat(
              Stream.of("simulated", "dry_run", "fallback")
                  .map(field -> run.path(field).asBoolean()))
          .containsExactly(true, true, false);
      assertThat(Stream.of(Stage.values()).mapToInt(customer.vendor::requests).sum()).isZero();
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
    try (Customer customer = new Customer(folder, route)) {
      customer
          .vendor
          .unreachable(trouble.equals("unreachable"))
          .offline(trouble.equals("offline"))
          .outOfQuota(trouble.equals("quota"));

      assertThat(customer.run(customer.small()).expecting(1).json().required("metrics")).isEmpty();
      Lab.Outcome outcome = customer.run("  fallback: simulator", customer.small()).expecting(3);

      assertThat(outcome.json().path("fallback").asBoolean()).isTrue();
      assertThat(outcome.json().path("source").asText()).isEqualTo("simulator");
      assertThat(outcome.err())
          .contains(outcome.json().path("fallback_reason").asText().substring(0, 20));
      assertThat(Path.of(outcome.json().path("report").asText()))
          .content(UTF_8)
          .contains("SIMULATED");
      assertThat(customer.vendor.charged()).isZero();
    }
  }

  @Test
  void anOutageInMidRunWaitsAndNeverMixesInSimulatedShots() {
    try (Customer customer = new Customer(folder, Route.IBM_SAMPLER)) {
      customer.vendor.after(Stage.FETCH, 1, () -> customer.vendor.unreachable(true));

      Lab.Outcome waiting = customer.run("  fallback: simulator", customer.small());

      assertThat(waiting.json().path("status").asText()).isEqualTo("waiting");
      assertThat(waiting.json().required("simulated").asBoolean()).isFalse();
      assertThat(Customer.notes(waiting)).contains("midwatch resume " + waiting.run());
      customer.vendor.unreachable(false);
      assertThat(
              customer.lab.json("resume", waiting.run()).expecting(0).json().path("shots").asLong())
          .isEqualTo(Customer.SMALL_SHOTS);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"IBM_SAMPLER", "NEXUS"})
  void aMocksBitsAreNeverAnalysed(Route route) {
    try (Customer customer = new Customer(folder, route)) {
      customer.vendor.device(DataSource.MOCK);

      JsonNode run = customer.run(customer.small()).expecting(0).json();

      assertThat(run.path("source").asText()).isEqualTo("mock");
      assertThat(run.required("metrics")).isEmpty();
    }
  }

  @Test
  void anEmulatorsDataSaySo() {
    try (Customer customer = new Customer(folder, Route.NEXUS)) {
      customer.vendor.device(DataSource.EMULATOR);

      assertThat(customer.lab.midwatch("run", customer.plan(customer.small())).expecting(0).out())
          .contains("vendor's emulator", "program qubits");
    }
  }

  @Test
  void circuitsOfAllExperimentsAndDepthsAreShuffledTogether() {
    try (Customer customer = new Customer(folder, Route.NEXUS)) {
      customer.run(Customer.PAIR).expecting(0);

      // The two experiments differ in their shots, and the depths in the length of their text.
      List<LedgerEntry.Run> sent = customer.vendor.ledger().get(0).programs();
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
