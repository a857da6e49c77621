package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.records.StoredBatch;
import org.midwatch.app.internal.store.Store;
import org.midwatch.app.testing.SecretAssertions;

/** Real processes, stopped by real signals. */
class KillTest {
  private static final String QUICK =
      "  pace: {first_wait: 1ms, longest_wait: 20ms, listing_delay: 1s, submissions_per_minute:"
          + " 100000}";

  @ParameterizedTest
  @CsvSource({
    "IBM_SAMPLER, SUBMIT, 1, false", "IBM_SAMPLER, SUBMIT, 2, true", "IBM_SAMPLER, POLL, 1, true",
    "IBM_SAMPLER, FETCH, 2, true", "NEXUS, UPLOAD, 6, true", "NEXUS, SUBMIT, 1, true",
    "NEXUS, FETCH, 5, true", "DIRECT_QASM3, FETCH, 3, true"
  })
  @Tag("long")
  void aKilledRunResumesToTheSameMetrics(
      Route route, Stage stage, int nth, boolean served, @TempDir Path folder) throws Exception {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      JsonNode undisturbed = account.run(QUICK, account.small()).expecting(0).json();
      double bill = account.vendor.charged();
      Files.move(account.cli.home(), folder.resolve("undisturbed"));
      CompletableFuture<Process> started = new CompletableFuture<>();
      Runnable kill = () -> started.join().destroyForcibly().onExit().join();
      account.vendor.reset().noise(VendorAccount.NOISE);
      if (served) {
        account.vendor.killAfter(stage, nth, kill);
      } else {
        account.vendor.killBefore(stage, nth, kill);
      }

      started.complete(
          account.cli.process("run", folder.resolve("plan.yaml"), "--seed", 1).start());

      assertThat(started.join().waitFor()).as("the status of SIGKILL").isEqualTo(137);
      account.cli.pass(Duration.ofDays(3));
      assertThat(account.cli.json("resume", "last").expecting(0).json().path("metrics"))
          .isEqualTo(undisturbed.path("metrics"));
      assertThat(account.vendor.charged()).isCloseTo(bill, within(1e-9));
      SecretAssertions.assertNone(
          account.vendor.secrets(),
          Files.readString(folder.resolve("process.log")),
          account.cli.home());
    }
  }

  @Test
  @Tag("long")
  void aRunKilledDuringItsAnalysisNeedsNoVendorToEnd(@TempDir Path folder) throws Exception {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      // The analysis of this gadget lasts far longer than a query of the store.
      Path plan =
          account.plan(
              QUICK,
              "experiments: [{protocol: mcm-cb, name: check, gadget: zz-check, sites: [[0, 2, 1]],"
                  + " design: published, max_depth: 6, twirls: 8, shots: 60000}]");
      CountDownLatch fetching = new CountDownLatch(1);
      account.vendor.after(Stage.FETCH, 1, fetching::countDown);
      Process process = account.cli.process("run", plan, "--seed", 1).start();
      assertThat(fetching.await(1, TimeUnit.MINUTES)).isTrue();
      try (Store store =
          new Store(
              Home.of(
                  Optional.empty(), account.cli.host(new StringWriter(), new StringWriter())))) {
        String run = store.runs().newest(1).get(0).id();
        while (process.isAlive()
            && !store.batches(run).all().stream()
                .allMatch(
                    batch ->
                        batch.state() == StoredBatch.State.FETCHED
                            && batch.charged().isPresent())) {
          Thread.sleep(2);
        }
        assertThat(process.destroyForcibly().waitFor()).isEqualTo(137);
        assertThat(store.runs().get(run).hasEnded()).isFalse();
      }

      account.vendor.unreachable(true);
      JsonNode resumed = account.cli.json("resume", "last").expecting(0).json();

      Files.move(account.cli.home(), folder.resolve("killed"));
      account.vendor.reset().noise(VendorAccount.NOISE);
      assertThat(account.cli.json("run", plan, "--seed", 1).json().path("metrics"))
          .isEqualTo(resumed.path("metrics"));
    }
  }

  @Test
  void anInterruptSaysHowToResumeAndCancelEndsTheJobsDaysLater(@TempDir Path folder)
      throws Exception {
    try (VendorAccount account = new VendorAccount(folder, Route.IBM_SAMPLER)) {
      CountDownLatch waiting = new CountDownLatch(1);
      account.vendor.holdQueue(true).after(Stage.POLL, 4, waiting::countDown);
      Process process = account.cli.process("run", account.plan(QUICK, account.small())).start();
      assertThat(waiting.await(1, TimeUnit.MINUTES)).isTrue();

      assertThat(account.cli.midwatch("resume", "last").err()).contains("another process");
      // A background job ignores SIGINT, and SIGTERM takes the same way out of Java.
      process.destroy();
      process.waitFor();

      String run = account.cli.json("show", "last").run();
      assertThat(folder.resolve("process.log")).content().contains("midwatch resume " + run);
      account.cli.pass(Duration.ofDays(3));
      assertThat(account.cli.json("cancel", run).json().path("status").asText())
          .isEqualTo("cancelled");
      assertThat(account.vendor.ledger())
          .isNotEmpty()
          .allMatch(job -> job.state() == LedgerEntry.State.CANCELLED);
    }
  }
}
