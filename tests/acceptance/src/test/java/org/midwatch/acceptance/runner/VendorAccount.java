package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.LedgerEntry;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.app.testing.CliHarness;

/** A fake vendor, and a command line that has its credentials. */
final class VendorAccount implements AutoCloseable {
  private static final String EXPERIMENT =
      "{name: q%d, protocol: mcm-cb, gadget: measure, sites: [%<d], design: published, max_depth:"
          + " 2, twirls: 8, shots: %d}";

  /** Two experiments whose circuits differ in their shots, so that IBM needs a job for each. */
  static final String PAIR =
      "experiments: [" + EXPERIMENT.formatted(0, 1600) + ", " + EXPERIMENT.formatted(1, 2400) + "]";

  static final long SMALL_SHOTS = 4000;
  static final String ONE_EXPERIMENT =
      "experiments: [" + EXPERIMENT.formatted(0, SMALL_SHOTS) + "]";
  static final String NOISE = "{readout: 0.02, mid_circuit: {misreport: 0.03, flip_after: 0.01}}";

  final CliHarness cli;
  final FakeVendor vendor;

  VendorAccount(Path folder, Route route) {
    cli = new CliHarness(folder);
    vendor = route.start().noise(NOISE);
    cli.environment().putAll(vendor.environment());
    cli.environment().put("MIDWATCH_HOME", cli.home().toString());
  }

  /** The vendor's backend, followed by these lines. Those indented by two spaces are its keys. */
  Path plan(String... lines) {
    return planNamed("night", lines);
  }

  Path planNamed(String name, String... lines) {
    return cli.write(
        "plan.yaml",
        "name: "
            + name
            + "\n"
            + vendor.backend().stripTrailing()
            + "\n"
            + String.join("\n", lines));
  }

  /** As few circuits as will do. Quantinuum takes a request or more for each. */
  String small() {
    return vendor.route().isIbm() ? PAIR : ONE_EXPERIMENT;
  }

  CliHarness.Outcome run(String... lines) {
    return cli.json("run", plan(lines), "--seed", 1);
  }

  /** The keys of the stored batches that are in this state. */
  static List<String> jobs(CliHarness.Outcome outcome, String state) {
    return outcome
        .json()
        .path("jobs")
        .valueStream()
        .filter(job -> job.path("state").asText().equals(state))
        .map(job -> job.path("key").asText())
        .toList();
  }

  static String notes(CliHarness.Outcome outcome) {
    return outcome.json().path("notes").toString();
  }

  long shotsTaken() {
    return vendor.ledger().stream().mapToLong(LedgerEntry::shotsTaken).sum();
  }

  long shotsServed() {
    return vendor.ledger().stream().mapToLong(LedgerEntry::shotsServed).sum();
  }

  @Override
  public void close() {
    try (vendor) {
      assertThat(vendor.keysPaidTwice()).isEmpty();
      assertThat(vendor.complaints()).isEmpty();
    }
  }
}
