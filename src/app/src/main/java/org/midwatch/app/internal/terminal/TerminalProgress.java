package org.midwatch.app.internal.terminal;

import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Set;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.midwatch.app.internal.host.Home;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.records.Run;
import org.midwatch.circuit.provider.DataSource;

/** Shows progress on standard error: a bar on a terminal, and only notes anywhere else. */
public final class TerminalProgress implements ProgressDisplay {
  private static final int BAR_WIDTH = 72;

  private final Host host;
  private final Home home;
  private final Set<String> noted = new HashSet<>();
  private @Nullable ProgressBar bar;
  private @Nullable Thread shutdownHook;

  public TerminalProgress(Host host, Home home) {
    this.host = host;
    this.home = home;
  }

  @Override
  public synchronized void begun(Run run) {
    close();
    String command =
        "midwatch resume "
            + run.id()
            + " --home '"
            + home.folder().toString().replace("'", "'\\''")
            + "'";
    String advice =
        "\nStopped. Run "
            + run.id()
            + " is stored, and jobs that were sent carry on. To go on:\n  "
            + command
            + "\nTo end it, use 'cancel' in place of 'resume'.";
    shutdownHook = new Thread(() -> host.err().println(advice));
    Runtime.getRuntime().addShutdownHook(shutdownHook);
    if (run.origin().source() != DataSource.SIMULATOR) {
      note(
          "Run "
              + run.id()
              + " is on "
              + run.origin().device()
              + ", at about "
              + run.estimate()
              + ".");
    }
  }

  @Override
  public synchronized void advance(String stage, long done, long total) {
    if (!host.terminal()) {
      return;
    }
    if (bar == null || !bar.getTaskName().equals(stage)) {
      clearBar();
      bar =
          new ProgressBarBuilder()
              .setTaskName(stage)
              .setInitialMax(total)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .hideEta()
              .clearDisplayOnFinish()
              .setConsumer(new Line(host.err()))
              .build();
    }
    bar.maxHint(total).stepTo(done);
  }

  @Override
  public synchronized void note(String message) {
    if (noted.add(message)) {
      clearBar();
      host.err().println(TextTable.printable(message));
    }
  }

  @Override
  public synchronized void close() {
    clearBar();
    if (shutdownHook != null) {
      try {
        Runtime.getRuntime().removeShutdownHook(shutdownHook);
      } catch (IllegalStateException alreadyStopping) {
        // The hook is already running.
      }
      shutdownHook = null;
    }
  }

  private void clearBar() {
    if (bar != null) {
      bar.close();
      bar = null;
    }
  }

  /** One line of the terminal, drawn over and over. */
  private record Line(PrintWriter terminal) implements ProgressBarConsumer {
    @Override
    public int getMaxRenderedLength() {
      return BAR_WIDTH;
    }

    @Override
    public void accept(String rendered) {
      terminal.print("\r" + rendered);
      terminal.flush();
    }

    @Override
    public void close() {
      accept(" ".repeat(BAR_WIDTH) + "\r");
    }
  }
}
