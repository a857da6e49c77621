package org.midwatch.app;

import org.midwatch.app.internal.cli.MidwatchCommand;
import org.midwatch.app.internal.host.Host;

/** The {@code midwatch} command. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    System.exit(MidwatchCommand.execute(Host.ofThisProcess(), arguments));
  }
}
