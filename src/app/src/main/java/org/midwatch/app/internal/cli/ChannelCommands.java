package org.midwatch.app.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.midwatch.app.internal.delivery.DirectSender;
import org.midwatch.app.internal.delivery.OutboxSender;
import org.midwatch.app.internal.delivery.Receipt;
import org.midwatch.app.internal.failure.OperationFailedException;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.store.OutboxTable;
import org.midwatch.app.internal.terminal.TextTable;
import org.midwatch.app.internal.text.NumberText;
import org.midwatch.circuit.input.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The subcommands of {@code alerts} that work on channels. */
final class ChannelCommands {
  private record Answer(List<Receipt> attempts) {}

  private ChannelCommands() {}

  private static OutboxSender outbox(CommandContext context) {
    return new OutboxSender(context.host(), context.store(), context.progress()::note);
  }

  private static ExitStatus print(CommandContext context, List<Receipt> receipts) {
    TextTable table = new TextTable("plan", "channel", "result");
    receipts.forEach(receipt -> table.row(receipt.plan(), receipt.channel(), receipt.describe()));
    context.print(
        () -> new Answer(receipts),
        () -> receipts.isEmpty() ? "Nothing waits to be sent." : table.toString());
    long failed = receipts.stream().filter(receipt -> receipt.failure().isPresent()).count();
    return receipts.stream().allMatch(Receipt::reachedAll)
        ? ExitStatus.DONE
        : failed < receipts.size() ? ExitStatus.IN_PART : ExitStatus.FAILED;
  }

  @Command(name = "test", description = "Send a test message to each of a plan's channels.")
  static final class Test extends Subcommand {
    @CommandLine.Parameters(paramLabel = "PLAN", description = "A plan with alerts.channels.")
    Path file;

    @Override
    ExitStatus run(CommandContext context) {
      Plan plan = context.plan(file);
      if (plan.alerts().channels().isEmpty()) {
        throw new InputException(
            file.toString(), "the plan has no channels; list some under alerts.channels");
      }
      List<Receipt> receipts = new DirectSender(context.host(), plan).test();
      try {
        if (context.home().hasStore()) {
          outbox(context).noteTest(plan.copy(), receipts);
        }
      } catch (OperationFailedException e) {
        context.progress().note(OperationFailedException.describe(e));
      }
      return print(context, receipts);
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
    ExitStatus run(CommandContext context) {
      files.forEach(file -> context.store().plans().save(context.plan(file), context.host().now()));
      return print(context, outbox(context).deliverAll());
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
    ExitStatus run(CommandContext context) {
      OutboxTable outbox = context.store().outbox();
      List<OutboxTable.Message> messages =
          outbox.all().stream()
              .filter(
                  message ->
                      message.plan().name().equals(plan) && message.channel().equals(channel))
              .toList();
      if (messages.isEmpty()) {
        throw new InputException(
            channel,
            "nothing of " + plan + " waits for this channel; 'midwatch alerts' lists what waits");
      }
      messages.forEach(outbox::remove);
      context.print(
          () -> new Discarded(messages.size()),
          () -> "Discarded " + NumberText.count(messages.size(), "digest") + ".");
      return ExitStatus.DONE;
    }
  }
}
