package org.midwatch.quantinuum;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.provider.Delivery;
import org.midwatch.circuit.provider.Provider;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.circuit.provider.Target;
import org.midwatch.circuit.qasm.QasmReader;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.input.JsonFiles;

/** A user's home, environment and plan. */
final class QuantinuumTestUser {
  final Path home;
  final Map<String, String> environment = new HashMap<>();
  final List<String> warnings = new ArrayList<>();
  Instant now = Instant.now();

  QuantinuumTestUser(Path home) {
    this.home = home;
  }

  /** Each is as new as in a fresh process. */
  Provider provider(String backend) {
    return new QuantinuumProviderFactory()
        .create(
            new Document("plan.yaml", backend, home, environment).root(),
            new Surroundings(
                environment,
                home,
                home.resolve("cache"),
                ((InstantSource) () -> now).withZone(ZoneOffset.UTC),
                warnings::add,
                warnings::add));
  }

  void save(String name, String json) throws IOException {
    Files.writeString(
        Files.createDirectories(home.resolve(".qnx/auth")).resolve(name), json.replace('\'', '"'));
  }

  static Target target(String device, QuantinuumSettings.Route route) {
    return new QuantinuumTarget(Machine.assumed(device), route);
  }

  static Circuit circuit(String openQasm) {
    return QasmReader.read("test", openQasm);
  }

  /** JSON written with single quotes. */
  static JsonNode json(String text) {
    return JsonFiles.parse("test", text.replace('\'', '"'));
  }

  /** Each shot with bit 0 first. */
  static List<String> rows(Delivery delivery) {
    assertThat(delivery).isInstanceOf(Delivery.Shots.class);
    ShotTable table = ((Delivery.Shots) delivery).table();
    return IntStream.range(0, table.shots())
        .mapToObj(
            shot ->
                IntStream.range(0, table.bits())
                    .mapToObj(bit -> table.isSet(shot, bit) ? "1" : "0")
                    .collect(joining()))
        .toList();
  }

  static String reason(Delivery delivery) {
    assertThat(delivery).isInstanceOf(Delivery.Missing.class);
    return ((Delivery.Missing) delivery).reason();
  }

  static String whyHeld(Delivery delivery) {
    assertThat(delivery).isInstanceOf(Delivery.Held.class);
    return ((Delivery.Held) delivery).reason();
  }
}
