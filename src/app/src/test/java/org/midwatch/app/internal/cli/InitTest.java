package org.midwatch.app.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.app.testing.CliHarness;

class InitTest {
  @ParameterizedTest
  @ValueSource(strings = {"simulator", "ibm", "quantinuum"})
  void aStarterPlanIsValidWithinItsBudgetAndNeverOverwritten(String provider, @TempDir Path folder)
      throws IOException {
    CliHarness cli = new CliHarness(folder);
    Path plan = folder.resolve("first night.yaml");

    cli.midwatch("init", provider, "--out", plan).expecting(0);

    assertThat(plan).content().contains("provider: " + provider, "# ");
    cli.midwatch("check", plan).expecting(0);
    // What it offers in comments must be right too.
    Files.writeString(plan, Files.readString(plan).replaceAll("(?m)^( *)#([a-z]| {2})", "$1$2"));
    cli.environment().put("SLACK_WEBHOOK_URL", "http://127.0.0.1:1/hook");
    cli.midwatch("check", plan).expecting(0);
    assertThat(cli.midwatch("init", provider, "--out", plan).expecting(2).err()).contains("exists");
  }
}
