package org.midwatch.acceptance.commands;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.testing.Prerequisites;

/** The launcher in a checkout that needs building, with scripts in place of Maven and Java. */
class LauncherTest {
  // As with Maven, there is a jar before it is whole.
  private static final String MAVEN =
      "echo built >>builds; jar=src/app/target/midwatch.jar; echo half >$jar; sleep 0.5; [ ! -e"
          + " broken ] && echo whole >$jar";
  private static final String JAVA =
      "while [ \"$1\" != -jar ]; do shift; done; grep -q whole \"$2\"";

  @TempDir Path checkout;

  @Test
  void launchesAtOnceBuildOnceAndAllRunTheWholeJar() throws IOException {
    prepare();

    assertThat(launch(6)).containsOnly(0);

    assertThat(checkout.resolve("builds")).hasContent("built");
  }

  @Test
  void aFailedBuildIsNotRunAndLeavesNoLock() throws IOException {
    prepare();
    Path broken = Files.createFile(checkout.resolve("broken"));
    assertThat(launch(2)).containsOnly(1);

    Files.delete(broken);

    assertThat(launch(1)).containsOnly(0);
  }

  private void prepare() throws IOException {
    Files.copy(Prerequisites.checkout().resolve("midwatch"), checkout.resolve("midwatch"));
    Files.createFile(checkout.resolve("pom.xml"));
    Files.createDirectory(checkout.resolve("providers"));
    Files.createDirectory(checkout.resolve("bin"));
    script("mvn", MAVEN);
    script("java", JAVA);
  }

  private void script(String name, String text) throws IOException {
    Files.setPosixFilePermissions(
        Files.writeString(checkout.resolve("bin").resolve(name), "#!/bin/sh\n" + text + "\n"),
        PosixFilePermissions.fromString("rwx------"));
  }

  private List<Integer> launch(int count) throws IOException {
    ProcessBuilder launcher =
        new ProcessBuilder("sh", checkout.resolve("midwatch").toString(), "runs");
    launcher.environment().remove("JAVA_HOME");
    launcher.environment().put("PATH", checkout.resolve("bin") + ":" + System.getenv("PATH"));
    List<Process> processes = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      processes.add(launcher.start());
    }
    return processes.stream().map(process -> process.onExit().join().exitValue()).toList();
  }
}
