package org.midwatch.acceptance.fakes;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.midwatch.acceptance.fakes.LedgerEntry.State;
import org.midwatch.circuit.shots.ShotTable;

/** A job as a service keeps it. */
final class FakeJob {
  final String id;
  final String key;
  final Instant created;
  final JsonNode request;
  final List<Item> items;
  final @Nullable Fault fault;
  State state = State.QUEUED;
  @Nullable FakeJobFailure failure;
  double charge;
  int requestsToWait;
  boolean hiddenFromNextLookup;

  /** Whether the next poll shows the job not quite at its end. */
  boolean lagging;

  FakeJob(
      String id,
      String key,
      Instant created,
      JsonNode request,
      List<Item> items,
      @Nullable Fault fault) {
    this.id = id;
    this.key = key;
    this.created = created;
    this.request = request;
    this.items = items;
    this.fault = fault;
  }

  /** One program and what became of it. */
  static final class Item {
    final String text;
    final int shots;
    State state = State.QUEUED;
    @Nullable FakeJobFailure failure;
    Map<String, Integer> registerWidths = Map.of();
    @Nullable ShotTable result;
    double cost;
    int timesServed;
    boolean garbled;

    Item(String text, int shots) {
      this.text = text;
      this.shots = shots;
    }

    /** The result, register by register. */
    Map<String, ShotTable> registers() {
      Map<String, ShotTable> tables = new LinkedHashMap<>();
      int next = 0;
      for (Map.Entry<String, Integer> register : registerWidths.entrySet()) {
        int first = next;
        tables.put(
            register.getKey(),
            ShotTable.of(
                result.shots(),
                register.getValue() + (garbled ? 1 : 0),
                (shot, bit) -> bit < register.getValue() && result.isSet(shot, first + bit)));
        next += register.getValue();
      }
      return tables;
    }
  }

  void end(State outcome, @Nullable FakeJobFailure reason) {
    state = outcome;
    failure = reason;
    items.stream().filter(item -> !item.state.hasEnded()).forEach(item -> item.state = outcome);
  }

  boolean showsInListing() {
    boolean shows = !hiddenFromNextLookup;
    hiddenFromNextLookup = false;
    return shows;
  }

  boolean lagsOnce() {
    boolean lags = lagging && state.hasEnded();
    lagging &= !lags;
    return lags;
  }

  void served() {
    items.stream().filter(item -> item.result != null).forEach(item -> item.timesServed++);
  }

  LedgerEntry entry() {
    return new LedgerEntry(
        id,
        key,
        state,
        charge,
        items.stream()
            .map(
                item ->
                    new LedgerEntry.Run(
                        item.text, item.shots, Optional.ofNullable(item.result), item.timesServed))
            .toList());
  }
}
