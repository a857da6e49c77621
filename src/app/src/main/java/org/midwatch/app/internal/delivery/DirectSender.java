package org.midwatch.app.internal.delivery;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import org.midwatch.app.internal.alerts.AlertJson;
import org.midwatch.app.internal.alerts.Digest;
import org.midwatch.app.internal.host.Host;
import org.midwatch.app.internal.plan.BackendSettings;
import org.midwatch.app.internal.plan.Plan;
import org.midwatch.app.internal.records.Alert;
import org.midwatch.app.internal.records.RunOrigin;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.drift.Shift;

/** Sends straight to each of a plan's channels, for when the store cannot be used. */
public final class DirectSender {
  private static final String TITLE = "nights cannot be stored";

  private final Host host;
  private final Plan plan;

  public DirectSender(Host host, Plan plan) {
    this.host = host;
    this.plan = plan;
  }

  public List<Receipt> test() {
    return send(Digest.test(plan.name(), host.now()));
  }

  public List<Receipt> storageFailed(String cause) {
    return send(
        digest(
            "opened",
            List.of(
                cause,
                "No job is sent that cannot be recorded. The shots of any that were sent wait at"
                    + " the vendor: once this is mended, 'midwatch runs' shows their run as"
                    + " waiting, and 'midwatch resume' collects them."),
            Optional.empty()));
  }

  public List<Receipt> storageMended() {
    return send(
        digest(
            "resolved",
            List.of(),
            Optional.of(new Alert.Note(host.now(), "The store works again."))));
  }

  private List<Receipt> send(Digest digest) {
    return plan.alerts().channels().stream()
        .map(
            channel ->
                Receipt.of(
                    plan.name(),
                    channel.name(),
                    ChannelSender.attempt(() -> channel, () -> digest, host)))
        .toList();
  }

  private Digest digest(String event, List<String> lines, Optional<Alert.Note> resolved) {
    BackendSettings backend = plan.backend();
    String provider = backend.factory().name();
    RunOrigin origin = RunOrigin.ofUnknownDevice(provider, backend.isSimulator());
    String device =
        backend
            .settings()
            .find("device")
            .map(Setting::written)
            .filter(name -> !name.contains("${"))
            .orElse(provider);
    Alert alert =
        new Alert(
            Alert.UNSTORED,
            Alert.Kind.FAILED,
            Shift.Direction.WORSE,
            new Alert.Subject(
                plan.name(), provider, device, origin.stamp(), OptionalInt.empty(), ""),
            new Alert.Content(TITLE, lines),
            host.now(),
            Optional.empty(),
            Optional.empty(),
            resolved);
    return new Digest(
        UUID.randomUUID().toString(),
        host.now().toString(),
        plan.name(),
        device,
        origin.isSimulated(),
        Optional.empty(),
        Optional.empty(),
        List.of(new Digest.Entry(event, AlertJson.of(alert), Optional.empty())),
        0);
  }
}
