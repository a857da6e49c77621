package org.midwatch.app;

import java.io.IOException;
import java.io.OutputStream;
import org.midwatch.app.internal.cli.MidwatchCommand;
import org.midwatch.app.internal.host.Host;

/** The {@code midwatch} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    if (Boolean.getBoolean("midwatch.child")) {
      endWithParent();
    }
    System.exit(MidwatchCommand.execute(Host.ofThisProcess(), arguments));
  }

  /** The Python package holds standard input open, so its end means that Python has gone. */
  private static void endWithParent() {
    Thread watcher =
        new Thread(
            () -> {
              try {
                System.in.transferTo(OutputStream.nullOutputStream());
              } catch (IOException closed) {
                // That is an end too.
              }
              System.exit(1);
            });
    watcher.setDaemon(true);
    watcher.start();
  }
}
