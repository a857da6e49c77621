package org.midwatch.acceptance.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.acceptance.fakes.FakeVendor;
import org.midwatch.acceptance.fakes.Fault;
import org.midwatch.acceptance.fakes.Route;
import org.midwatch.acceptance.fakes.Stage;
import org.midwatch.app.testing.SecretAssertions;

/** A run whose credentials change while it waits. */
class OtherAccountTest {
  @ParameterizedTest
  @CsvSource({
    "IBM_SAMPLER, FAKE_IBM_INSTANCE, 2, IBM instance, FAKE_IBM_KEY",
    "NEXUS, PROJECT, 2, Nexus project, FAKE_NEXUS_TOKEN",
    "NEXUS, FAKE_NEXUS_TOKEN, -colleague, Nexus user, FAKE_NEXUS_TOKEN",
    "DIRECT_QASM3, FAKE_DIRECT_PASSWORD, -colleague, Quantinuum user, FAKE_DIRECT_PASSWORD"
  })
  void anotherAccountIsRefusedAndARenewedKeyIsNot(
      Route route, String variable, String suffix, String kind, String key, @TempDir Path folder)
      throws IOException {
    try (VendorAccount account = new VendorAccount(folder, route)) {
      Map<String, String> environment = account.cli.environment();
      environment.put("PROJECT", "nightly");
      Path plan = account.plan(account.small());
      Files.writeString(
          plan, Files.readString(plan).replace("project: nightly", "project: ${PROJECT}"));
      if (!route.isDirect()) {
        account.vendor.inject(Stage.SUBMIT, Fault.LOST_REPLY);
      }

      account
          .vendor
          .before(
              route.isDirect() ? Stage.POLL : Stage.FIND, 1, () -> account.vendor.unreachable(true))
          .inject(route.isDirect() ? Stage.POLL : Stage.FIND, Fault.LOST_REQUEST);
      String run = account.cli.json("run", plan).expecting(3).run();
      account.vendor.unreachable(false);
      List<FakeVendor.Creation> made = account.vendor.creations();
      String original = environment.put(variable, environment.get(variable) + suffix);

      assertThat(account.cli.midwatch("resume", run).expecting(2).err())
          .contains(run, "another " + kind, "cancel --abandon");

      assertThat(account.vendor.creations()).isEqualTo(made);

      environment.put(variable, original);
      environment.put(key, environment.get(key) + FakeVendor.RENEWED);
      assertThat(account.cli.json("resume", run).json().path("status").asText())
          .isNotEqualTo("waiting");
      assertThat(account.shotsServed())
          .isEqualTo(account.shotsTaken())
          .isPositive()
          .isLessThanOrEqualTo(VendorAccount.SMALL_SHOTS);
      SecretAssertions.assertNone(account.vendor.secrets(), "", account.cli.home());
    }
  }
}
