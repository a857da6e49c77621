package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.midwatch.app.internal.delivery.Courier;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.store.Outbox;
import org.midwatch.app.internal.text.Numerals;
import org.midwatch.circuit.input.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The subcommands of {@code alerts} that work on channels. */
final class ChannelCommands {
  private record Answer(List<Courier.Receipt> attempts) {}

  private ChannelCommands() {}

  private static Exit tell(Session session, List<Courier.Receipt> receipts) {
    Table table = new Table("plan", "channel", "result");
    receipts.forEach(
        receipt ->
            table.row(
                receipt.plan(),
                receipt.channel(),
                receipt.failure().map(reason -> "FAILED: " + reason).orElse("sent")));
    session.print(
        () -> new Answer(receipts),
        () -> receipts.isEmpty() ? "Nothing waits to be sent." : table.toString());
    long failed = receipts.stream().filter(receipt -> receipt.failure().isPresent()).count();
    return failed == 0 ? Exit.DONE : failed < receipts.size() ? Exit.IN_PART : Exit.FAILED;
  }

  @Command(name = "test", description = "Send a test message to each of a plan's channels.")
  static final class Test extends Subcommand {
    @CommandLine.Parameters(paramLabel = "PLAN", description = "A plan with alerts.channels.")
    Path file;

    @Override
    Exit run(Session session) {
      Plan plan = session.plan(file);
      if (plan.alerting().channels().isEmpty()) {
        throw new InputException(
            file.toString(), "the plan has no channels; list some under alerts.channels");
      }
      return tell(session, Courier.test(session.host(), plan));
    }
  }

  @Command(name = "send", description = "Try now to deliver the digests that wait in the outbox.")
  static final class Send extends Subcommand {
    @CommandLine.Parameters(
        paramLabel = "PLAN",
        arity = "0..*",
        description = "Plans whose channels have been mended since they last ran.")
    List<Path> files = new ArrayList<>();

    @Override
    Exit run(Session session) {
      files.forEach(
          file -> session.store().plans().remember(session.plan(file), session.host().now()));
      return tell(session, new Courier(session.host(), session.store()).deliverAll());
    }
  }

  @Command(
      name = "discard",
      description = "Give up the digests that wait for a channel that is gone for good.")
  static final class Discard extends Subcommand {
    private record Discarded(int discarded) {}

    @CommandLine.Parameters(
        index = "0",
        paramLabel = "PLAN_NAME",
        description = "As 'midwatch alerts' lists it.")
    String plan;

    @CommandLine.Parameters(
        index = "1",
        paramLabel = "CHANNEL",
        description = "The channel's name.")
    String channel;

    @Override
    Exit run(Session session) {
      Outbox outbox = session.store().outbox();
      List<Outbox.Letter> letters =
          outbox.all().stream()
              .filter(
                  letter -> letter.plan().name().equals(plan) && letter.channel().equals(channel))
              .toList();
      if (letters.isEmpty()) {
        throw new InputException(
            channel,
            "nothing of " + plan + " waits for this channel; 'midwatch alerts' lists what waits");
      }
      letters.forEach(outbox::remove);
      session.print(
          () -> new Discarded(letters.size()),
          () -> "Discarded " + Numerals.count(letters.size(), "digest") + ".");
      return Exit.DONE;
    }
  }
}
