package org.midwatch.science.internal.engines.cycledesign;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.input.Section;
import org.midwatch.internal.survey.Survey;
import org.midwatch.science.internal.engines.design.ShotShares;
import org.midwatch.science.internal.engines.twirling.Parity;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.RoughNoise;

/**
 * Measures many sites of unlike noise with few shots. A group runs three kinds of circuit: shallow
 * ones, with the shots that its noisiest sites need; those for {@code error_rate}, at the greatest
 * depth; and those for the other cycles, as deep as nearly all its sites allow.
 */
public final class SurveyDesigner implements CycleExperiment.Designer, Survey {
  public static final String NAME = "survey";

  // Few depths make few templates, and nights of much the same noise get the same depth. From 6 on
  // they are whole laps of every short cycle.
  private static final List<Integer> DEPTHS = List.of(2, 3, 6, 12, 24, 48, 96);
  private static final double SITES_SERVED_BY_DEPTH = 0.9;
  private static final double MOST_SHALLOW_SHARE = 0.45;
  private static final double HEADLINE_SHARE = 0.5;
  private static final int USUAL_INSTANCES = 300;

  private final CycleOptions options;
  private final CandidateCircuits pool;
  private final List<WalkCircuit> shallow;
  private final Map<Integer, List<WalkCircuit>> coverByDepth = new ConcurrentHashMap<>();
  // Found when first needed, as reading a plan should be quick.
  private @Nullable Map<WalkCircuit, Double> headline;

  /** Refuses options that do not suit a survey. */
  public SurveyDesigner(CycleOptions options, Section section) {
    if (options.gadget().qubits() > TunedDesigner.MOST_QUBITS_OPTIMISED) {
      throw section
          .get("design")
          .problem(
              "a survey takes gadgets of up to "
                  + TunedDesigner.MOST_QUBITS_OPTIMISED
                  + " qubits; remove 'design'");
    }
    if (options.depthsListed()) {
      throw section
          .get("depths")
          .problem("a survey chooses its own depths; give 'max_depth' in place of 'depths'");
    }
    CycleOptions.requireDepthFor(
        options.basis().directed(), Collections.max(options.depths()), section);
    this.options = options;
    pool = new CandidateCircuits(options);
    shallow = pool.shallow();
  }

  @Override
  public long fewestShots() {
    return (long) mostWalks()
        * Math.max(2 * TunedDesigner.FEWEST_SHOTS_PER_WALK, options.twirls().orElse(0));
  }

  @Override
  public Design design(long shots, Conditions conditions) {
    return designs(shots, List.of(conditions), site -> conditions.noise()).get(0);
  }

  @Override
  public List<Design> designs(
      long shots, List<Conditions> groups, Function<List<Integer>, RoughNoise> noiseOfSite) {
    long total = shots * groups.size();
    List<Map<WalkCircuit, Double>> wanted =
        share(
            total,
            groups.stream()
                .map(
                    group ->
                        group.sites().stream()
                            .map(site -> SiteSignal.of(options.graph(), noiseOfSite.apply(site)))
                            .toList())
                .toList());
    // All circuits get the same shots, since some vendors need a job for each distinct number.
    int circuits = groups.size() * circuitsPerGroup(shots, groups.get(0));
    int[] instances =
        ShotShares.apportion(
            wanted.stream()
                .flatMap(group -> group.values().stream())
                .mapToDouble(Double::doubleValue)
                .toArray(),
            circuits,
            TunedDesigner.FEWEST_TWIRLS);
    ShotShares shares = new ShotShares(total, circuits);
    List<Design> designs = new ArrayList<>();
    for (int group = 0, walk = 0, circuit = 0; group < groups.size(); group++) {
      List<WalkCircuit> walks = List.copyOf(wanted.get(group).keySet());
      int[] own = Arrays.copyOfRange(instances, walk, walk + walks.size());
      int end = circuit + Arrays.stream(own).sum();
      long ownShots = IntStream.range(circuit, end).mapToLong(shares::shotsOf).sum();
      designs.add(new CycleDesign(options, walks, own, ownShots, groups.get(group)));
      walk += walks.size();
      circuit = end;
    }
    return designs;
  }

  /** For each group, the shots that each of its walks should have. */
  private List<Map<WalkCircuit, Double>> share(long total, List<List<SiteSignal>> groups) {
    List<Map<WalkCircuit, Double>> wanted = shallowShots(MOST_SHALLOW_SHARE * total, groups);
    // The summed variance of the sites is least if shots go by the root of the mean error.
    double[] weights =
        groups.stream()
            .mapToDouble(
                sites ->
                    Math.sqrt(
                        sites.stream().mapToDouble(SiteSignal::error).average().orElseThrow()))
            .toArray();
    double perWeight = (total - sum(wanted)) / Arrays.stream(weights).sum();
    for (int group = 0; group < groups.size(); group++) {
      addDeep(wanted.get(group), groups.get(group), perWeight * weights[group]);
    }
    return wanted;
  }

  /** What each group's noisiest site needs, passing over those that would take too much. */
  private List<Map<WalkCircuit, Double>> shallowShots(double most, List<List<SiteSignal>> groups) {
    for (double mostForOne = most; ; mostForOne /= Math.sqrt(2)) {
      List<Map<WalkCircuit, Double>> wanted = new ArrayList<>();
      for (List<SiteSignal> sites : groups) {
        wanted.add(shallowShotsOfGroup(mostForOne, sites));
      }
      if (sum(wanted) <= most || mostForOne <= TunedDesigner.FEWEST_SHOTS_PER_WALK) {
        return wanted;
      }
    }
  }

  private Map<WalkCircuit, Double> shallowShotsOfGroup(double mostForOne, List<SiteSignal> sites) {
    List<Parity> parities = shallow.stream().map(walk -> walk.ownParity(options.graph())).toList();
    List<SiteSignal> served =
        sites.stream()
            .filter(
                site ->
                    parities.stream()
                        .allMatch(parity -> site.shotsFor(parity, options.gadget()) <= mostForOne))
            .toList();
    Map<WalkCircuit, Double> wanted = new LinkedHashMap<>();
    for (Parity parity : parities) {
      wanted.put(
          shallow.get(wanted.size()),
          served.stream()
              .mapToDouble(site -> site.shotsFor(parity, options.gadget()))
              .reduce(TunedDesigner.FEWEST_SHOTS_PER_WALK, Math::max));
    }
    return wanted;
  }

  private void addDeep(Map<WalkCircuit, Double> wanted, List<SiteSignal> sites, double shots) {
    int deepest = Collections.max(options.depths());
    double forCover =
        headline().isEmpty() ? shots : cover(deepest).isEmpty() ? 0 : (1 - HEADLINE_SHARE) * shots;
    headline()
        .forEach((walk, share) -> wanted.merge(walk, share * (shots - forCover), Double::sum));
    double[] allowed =
        sites.stream()
            .mapToDouble(site -> site.depthFor(forCover / Math.max(1, cover(deepest).size())))
            .sorted()
            .toArray();
    double limit = allowed[(int) ((1 - SITES_SERVED_BY_DEPTH) * allowed.length)];
    int depth = DEPTHS.stream().filter(rung -> rung <= limit).reduce(DEPTHS.get(0), Math::max);
    List<WalkCircuit> cover = cover(Math.min(depth, deepest));
    cover.forEach(walk -> wanted.merge(walk, forCover / cover.size(), Double::sum));
  }

  private int circuitsPerGroup(long shots, Conditions conditions) {
    WalkPrices prices = WalkPrices.of(conditions, shallow.get(0), shallow.get(1));
    long fewest =
        Math.max(
            2L * TunedDesigner.FEWEST_TWIRLS * mostWalks(),
            ShotShares.fewestCopies(shots, 1, conditions.mostShotsPerCircuit()));
    long wanted =
        options.twirls().isPresent()
            ? (long) options.twirls().getAsInt() * mostWalks()
            : prices.affordableCircuits(
                USUAL_INSTANCES,
                shots * HEADLINE_SHARE * prices.ofShot(Collections.max(options.depths())));
    return ShotShares.nearDivisor(shots, Math.max(fewest, wanted), fewest);
  }

  private int mostWalks() {
    return shallow.size() + HeadlineWalks.MOST + options.basis().directed().size();
  }

  private List<WalkCircuit> cover(int depth) {
    return coverByDepth.computeIfAbsent(
        depth, rounds -> pool.deepCover(rounds, headline().keySet()));
  }

  private synchronized Map<WalkCircuit, Double> headline() {
    if (headline == null) {
      headline = HeadlineWalks.of(options, pool, shallow);
    }
    return headline;
  }

  private static double sum(List<Map<WalkCircuit, Double>> wanted) {
    return wanted.stream()
        .flatMap(group -> group.values().stream())
        .mapToDouble(Double::doubleValue)
        .sum();
  }
}
