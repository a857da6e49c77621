package org.midwatch.science.internal.engines.errormodels;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.detectors.DetectorErrorModel;

/**
 * The chance of each event of a model, from the parities of its detectors. An event is named by its
 * detectors, in rising order. The estimates are unbiased if the model lists all events that happen.
 * Errors come from the scatter of 100 blocks of consecutive shots.
 */
public final class EventEstimates {
  private final ModelEvents events;
  private final int shots;
  private final int blocks;
  private final Map<List<Integer>, BlockEstimate> attenuations = new HashMap<>();
  private final Set<List<Integer>> leaningOnPrior = new HashSet<>();

  public static EventEstimates of(DetectorErrorModel prior, ShotTable detectors) {
    return new EventEstimates(new ModelEvents(prior, detectors), detectors);
  }

  private EventEstimates(ModelEvents events, ShotTable detectors) {
    this.events = events;
    EventLattice lattice = new EventLattice(events.visiblePriors().keySet(), detectors);
    shots = detectors.shots();
    blocks = lattice.blocks();
    List<Optional<BlockEstimate>> totals = lattice.totals(IntStream.range(0, blocks).toArray());
    BlockEstimate[] own = new BlockEstimate[lattice.size()];
    for (int set = 0; set < own.length; set++) {
      if (totals.get(set).isEmpty()) {
        own[set] = BlockEstimate.exact(visiblePrior(lattice.detectors(set)), blocks);
        continue;
      }
      own[set] = totals.get(set).get();
      for (int superset : lattice.supersets(set)) {
        own[set] = own[set].plus(-1, own[superset]);
      }
    }
    events
        .priors()
        .forEach(
            (event, prior) -> {
              int set = lattice.indexOf(event);
              if (set >= 0 && totals.get(set).isPresent()) {
                double share = prior / visiblePrior(event);
                attenuations.put(event, own[set].times(share));
                if (share < 1
                    || Arrays.stream(lattice.supersets(set))
                        .anyMatch(other -> totals.get(other).isEmpty())) {
                  leaningOnPrior.add(event);
                }
              }
            });
  }

  private double visiblePrior(List<Integer> event) {
    return events.visiblePriors().getOrDefault(event, 0.0);
  }

  /**
   * The detectors that fire in half of the shots or more, or within four standard errors of half.
   * Events that touch them have no estimate.
   */
  public List<Integer> setAside() {
    return events.setAside();
  }

  /** The prior's events, whether or not they have an estimate. */
  public List<List<Integer>> events() {
    return List.copyOf(events.priors().keySet());
  }

  /** Empty if the event is not in the prior, is too heavy, or has a parity with no signal left. */
  public Optional<EventRate> rate(List<Integer> event) {
    return mean(List.of(event));
  }

  /** The mean chance of those of these events that have an estimate. */
  public Optional<EventRate> mean(Collection<List<Integer>> alike) {
    BlockEstimate sum = BlockEstimate.exact(0, blocks);
    double prior = 0;
    int used = 0;
    boolean leansOnPrior = false;
    for (List<Integer> event : alike) {
      BlockEstimate attenuation = attenuations.get(event);
      if (attenuation != null) {
        sum = sum.plus(1, attenuation.toProbability());
        prior += Attenuation.toProbability(events.priors().getOrDefault(event, 0.0));
        leansOnPrior |= leaningOnPrior.contains(event);
        used++;
      }
    }
    if (used == 0) {
      return Optional.empty();
    }
    // Events that were never seen have no scatter, but are known only to one count.
    double stderr = Math.max(Math.sqrt(sum.variance()), 1.0 / shots);
    return Optional.of(
        new EventRate(sum.value() / used, stderr / used, prior / used, leansOnPrior));
  }
}
