package org.midwatch.acceptance.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.midwatch.acceptance.Lab;

class InitTest {
  @ParameterizedTest
  @ValueSource(strings = {"simulator", "ibm", "quantinuum"})
  void aStarterPlanIsValidWithinItsBudgetAndNeverOverwritten(String provider, @TempDir Path folder)
      throws IOException {
    Lab lab = new Lab(folder);
    Path plan = folder.resolve("first night.yaml");

    lab.midwatch("init", provider, "--out", plan).expecting(0);

    assertThat(plan).content().contains("provider: " + provider, "# ");
    lab.midwatch("check", plan).expecting(0);
    // What it offers in comments must be right too.
    Files.writeString(plan, Files.readString(plan).replaceAll("(?m)^( *)#([a-z]| {2})", "$1$2"));
    lab.environment().put("SLACK_WEBHOOK_URL", "http://127.0.0.1:1/hook");
    lab.midwatch("check", plan).expecting(0);
    assertThat(lab.midwatch("init", provider, "--out", plan).expecting(2).err()).contains("exists");
  }
}
