package org.midwatch.acceptance.fakes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.midwatch.internal.random.Seeds;

/** The hooks and faults that wait for their requests. */
final class FaultInjector {
  private static final int FEWEST_FAULTS = 3;
  private static final int MOST_FAULTS = 8;
  private static final int HORIZON = 3;

  final List<FakeVendor.InjectedFault> injectedFaults = new ArrayList<>();
  private final Route route;
  private final Map<Stage, Integer> counts = new EnumMap<>(Stage.class);
  private final Map<Slot, Planned> plannedBySlot = new HashMap<>();

  private record Slot(Stage stage, int number) {}

  /** What is planned for one request. */
  static final class Planned {
    final List<Runnable> before = new ArrayList<>();
    final List<Runnable> after = new ArrayList<>();
    @Nullable Fault fault;
  }

  FaultInjector(Route route) {
    this.route = route;
  }

  int count(Stage stage) {
    return counts.getOrDefault(stage, 0);
  }

  /** Counts a request, and says what was planned for it. */
  Planned arrive(Stage stage) {
    Planned planned = upcoming(stage, 1);
    plannedBySlot.remove(new Slot(stage, counts.merge(stage, 1, Integer::sum)));
    return planned;
  }

  Planned upcoming(Stage stage, int nth) {
    if (nth < 1 || !stage.occursOn(route)) {
      throw new IllegalArgumentException(route + " has no " + stage + " request number " + nth);
    }
    return plannedBySlot.computeIfAbsent(
        new Slot(stage, count(stage) + nth), slot -> new Planned());
  }

  void inject(Stage stage, int nth, Fault fault) {
    if (!fault.appliesTo(route, stage)) {
      throw new IllegalArgumentException(fault + " does not apply to " + stage + " on " + route);
    }
    int free = nth;
    while (upcoming(stage, free).fault != null) {
      free++;
    }
    upcoming(stage, free).fault = fault;
  }

  void schedule(long seed, Set<Fault> faults) {
    Random random = new Random(Seeds.derive(seed));
    List<Fault> drawn =
        new ArrayList<>(
            faults.stream().sorted().filter(fault -> !stagesFor(fault).isEmpty()).toList());
    Collections.shuffle(drawn, random);
    int count = Math.min(drawn.size(), random.nextInt(FEWEST_FAULTS, MOST_FAULTS + 1));
    for (Fault fault : drawn.subList(0, count)) {
      List<Stage> stages = stagesFor(fault);
      Stage stage = stages.get(random.nextInt(stages.size()));
      // A run may log in, look for a job or cancel one only once.
      boolean rare = stage == Stage.LOGIN || stage == Stage.FIND || stage == Stage.CANCEL;
      inject(stage, rare ? 1 : 1 + random.nextInt(HORIZON), fault);
    }
  }

  // Submission counts thrice, as that is where money is at stake.
  private List<Stage> stagesFor(Fault fault) {
    return Stream.concat(Stream.of(Stage.values()), Stream.of(Stage.SUBMIT, Stage.SUBMIT))
        .filter(stage -> fault.appliesTo(route, stage))
        .toList();
  }
}
