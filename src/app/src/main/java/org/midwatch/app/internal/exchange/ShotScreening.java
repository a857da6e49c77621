package org.midwatch.app.internal.exchange;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.app.internal.resultfiles.BitOrder;
import org.midwatch.app.internal.resultfiles.ExportedCircuit;
import org.midwatch.app.internal.resultfiles.ImportedShots;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.predictions.BitNumbering;
import org.midwatch.internal.predictions.ChangedCircuitCheck;
import org.midwatch.internal.predictions.IdealRecord;
import org.midwatch.internal.predictions.OrderCheck;
import org.midwatch.internal.predictions.PredictingAnalysis;
import org.midwatch.internal.text.Spelling;
import org.midwatch.science.protocol.Analysis;

/**
 * Checks imported shots against what their circuits should record, before they are stored. An
 * experiment that fails is set aside, so that no history takes the mistake for a fault of the
 * device.
 */
public final class ShotScreening {
  // Far more than any decision needs, and it bounds the time for a whole device.
  private static final int AMPLE_PREDICTIONS = 100_000;
  private static final int FEWEST_CIRCUITS = 100;
  private static final int MOST_SITES = 5;

  /** Why an experiment's shots cannot be taken as they are, and what to do. */
  public record Objection(String finding, String cure) {}

  /** The checks of one experiment. */
  private static final class Checks {
    final OrderCheck order;
    final ChangedCircuitCheck changes = new ChangedCircuitCheck();
    Optional<String> doubt = Optional.empty();
    int predictions;
    int circuits;

    Checks(BitNumbering numbering) {
      order = new OrderCheck(numbering);
    }
  }

  private final Manifest manifest;
  private final ImportedShots shots;
  private final BitNumbering numbering;
  private final List<Analysis> analyses;
  private final Map<String, Checks> checksByExperiment = new LinkedHashMap<>();
  private final Map<String, Objection> objections = new LinkedHashMap<>();

  public ShotScreening(Manifest manifest, ImportedShots shots, BitNumbering numbering) {
    this.manifest = manifest;
    this.shots = shots;
    this.numbering = numbering;
    analyses = manifest.analyses();
    for (int position = 0; position < manifest.circuits().size(); position++) {
      int at = position;
      shots.of(position).ifPresent(listed -> check(at, listed));
    }
    checksByExperiment.forEach(
        (experiment, checks) ->
            objectionTo(checks).ifPresent(objection -> objections.put(experiment, objection)));
    // One script saved them all, so a wrong order holds wherever the shots cannot clear themselves.
    checksByExperiment.entrySet().stream()
        .filter(entry -> entry.getValue().order.betterOrder().isPresent())
        .findFirst()
        .ifPresent(
            misordered ->
                unconfirmed()
                    .forEach(
                        experiment ->
                            objections.putIfAbsent(
                                experiment,
                                new Objection(
                                    "the bits of "
                                        + misordered.getKey()
                                        + " are out of order, and these cannot show that theirs are"
                                        + " not",
                                    requireNonNull(objections.get(misordered.getKey())).cure()))));
  }

  /** What the readers of result files must know of the manifest's circuits. */
  public static List<ExportedCircuit> circuitsOf(Manifest manifest) {
    List<Analysis> analyses = manifest.analyses();
    List<Set<Integer>> qubits =
        manifest.groups().stream()
            .map(
                group ->
                    group.sites().stream()
                        .flatMap(List::stream)
                        .filter(qubit -> manifest.fixedPlaces())
                        .collect(Collectors.toSet()))
            .toList();
    return manifest.circuits().stream()
        .map(
            entry ->
                new ExportedCircuit(
                    entry.name(),
                    entry.bits(),
                    analyses.get(entry.group()).dimension(),
                    qubits.get(entry.group())))
        .toList();
  }

  /** By experiment. */
  public Map<String, Objection> objections() {
    return objections;
  }

  /** The experiments whose shots would fit some other order of bits about as well. */
  public List<String> unconfirmed() {
    return checksByExperiment.entrySet().stream()
        .filter(entry -> !entry.getValue().order.confirmsOrder())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A circuit's shots, with each bit at its index. */
  Optional<ShotTable> shotsOf(int position) {
    return shots
        .of(position)
        .map(
            listed ->
                numbering == BitNumbering.INDEX
                    ? listed
                    : idealRecord(position)
                        .map(ideal -> byIndex(position, ideal, listed))
                        .orElse(listed));
  }

  /** What the shots of the experiments that are analysed cannot show, as clauses. */
  List<String> assumptions(Predicate<String> analysed) {
    List<String> clauses = new ArrayList<>();
    List<String> unconfirmed = unconfirmed().stream().filter(analysed).toList();
    if (!unconfirmed.isEmpty()) {
      clauses.add(
          "that the bits of "
              + Spelling.list(unconfirmed)
              + " are in the order given, since the shots do not rule out another (see --first-bit"
              + " and --bit-order)");
    }
    checksByExperiment.forEach(
        (experiment, checks) -> {
          List<List<Integer>> sites = checks.changes.contradictorySites();
          if (analysed.test(experiment)
              && !objections.containsKey(experiment)
              && !sites.isEmpty()) {
            clauses.add(
                "that the device is why the twirls of "
                    + experiment
                    + " disagree far beyond shot noise on qubits "
                    + Spelling.list(sites.stream().limit(MOST_SITES).toList())
                    + (sites.size() > MOST_SITES ? " among others" : "")
                    + ", though bits in another order, or changed circuits, would do the same");
          }
        });
    clauses.addAll(shots.notes().assumptions());
    fewShots().ifPresent(clauses::add);
    clauses.add(
        "that the circuits ran on the qubits that they name, with no gate added or cancelled and no"
            + " delay dropped, which shots cannot show");
    return clauses;
  }

  /** A table that has lost its counts, or probabilities of 1, would give a shot for each record. */
  private Optional<String> fewShots() {
    long asked = 0;
    long read = 0;
    for (int position = 0; position < manifest.circuits().size(); position++) {
      int arrived = shots.of(position).map(ShotTable::shots).orElse(0);
      read += arrived;
      asked += arrived > 0 ? manifest.circuits().get(position).shots() : 0;
    }
    return 2 * read >= asked
        ? Optional.empty()
        : Optional.of(
            String.format(
                Locale.ROOT,
                "that only %,d shots were taken where the manifest asks for %,d, and that no counts"
                    + " are missing",
                read,
                asked));
  }

  String experimentOf(int position) {
    return manifest.groups().get(manifest.circuits().get(position).group()).experiment();
  }

  private void check(int position, ShotTable listed) {
    Checks checks =
        checksByExperiment.computeIfAbsent(experimentOf(position), unused -> new Checks(numbering));
    checks.doubt = checks.doubt.or(() -> shots.doubtAbout(position));
    if (checks.circuits++ < FEWEST_CIRCUITS || checks.predictions < AMPLE_PREDICTIONS) {
      idealRecord(position)
          .ifPresent(
              ideal -> {
                checks.predictions += ideal.predictions().size();
                checks.order.add(ideal, digitBits(position), listed);
                // The bits of a qudit's outcome are not fair coins, as this check needs.
                if (digitBits(position) == 1) {
                  checks.changes.add(ideal, byIndex(position, ideal, listed));
                }
              });
    }
  }

  private Optional<Objection> objectionTo(Checks checks) {
    if (checks.doubt.isPresent()) {
      return Optional.of(
          new Objection(
              checks.doubt.get(),
              "run the circuits on the qubits that they name, with rewiring turned off"));
    }
    Optional<OrderCheck.BetterOrder> better = checks.order.betterOrder();
    if (better.isPresent()) {
      return better.map(this::misordered);
    }
    List<Integer> late = checks.changes.qubitsMeasuredLate();
    if (!late.isEmpty()) {
      return Optional.of(
          new Objection(
              "every mid-circuit outcome of qubit "
                  + late.get(0)
                  + " equals its final one, whatever gates lie between, so the circuits were"
                  + " changed to measure only at their end",
              "run them on a backend that measures mid-circuit"));
    }
    return checks.changes.ignoresTwirls()
        ? Optional.of(
            new Objection(
                "the outcomes are sharp but have nothing to do with the twirls, so they come from"
                    + " other or changed circuits, or their bits are in an unknown order",
                "use the manifest that was exported with these circuits, name each result after its"
                    + " circuit, and run them with optimisation off"))
        : Optional.empty();
  }

  private Objection misordered(OrderCheck.BetterOrder better) {
    OrderCheck.Order order = better.order();
    List<String> how = new ArrayList<>();
    List<String> options = new ArrayList<>();
    if (order.numbering() != numbering) {
      how.add(order.numbering().description());
      options.add("--bit-order " + order.numbering().name().toLowerCase(Locale.ROOT));
    }
    if (order.reversed()) {
      how.add("reversed");
      options.add(
          "the other --first-bit"
              + shots
                  .firstBit()
                  .map(end -> end == BitOrder.LEFT ? " (right)" : " (left)")
                  .orElse(""));
    }
    return new Objection(
        String.format(
            Locale.ROOT,
            "the circuits disagree with their twirls far beyond shot noise, because the order of"
                + " the bits is wrong. They seem to be %s: %.0f %% of the parities that this moves"
                + " then come out right, against %.0f %% as given",
            String.join(", and ", how),
            100 * better.agreement(),
            100 * better.assumedAgreement()),
        "import again with " + String.join(" and ", options));
  }

  private Optional<IdealRecord> idealRecord(int position) {
    Manifest.Entry entry = manifest.circuits().get(position);
    return analyses.get(entry.group()) instanceof PredictingAnalysis analysis
        ? Optional.of(analysis.idealRecord(entry.number(), entry.decodedTwirl(), entry.bits()))
            // Only an edited manifest gives a circuit another width than its design does.
            .filter(ideal -> ideal.measurements().size() * digitBits(position) == entry.bits())
        : Optional.empty();
  }

  private ShotTable byIndex(int position, IdealRecord ideal, ShotTable listed) {
    int words = ShotTable.wordsFor(listed.shots());
    return ShotTable.wrap(
        listed.shots(),
        Arrays.stream(numbering.places(ideal.measurements(), digitBits(position), false))
            .mapToObj(
                place ->
                    IntStream.range(0, words).mapToLong(word -> listed.word(place, word)).toArray())
            .toArray(long[][]::new));
  }

  private int digitBits(int position) {
    return Circuit.bitsPerDigit(
        analyses.get(manifest.circuits().get(position).group()).dimension());
  }
}
