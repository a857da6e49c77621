package org.midwatch.science.internal.protocols.instrument;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.midwatch.circuit.shots.ShotTable;
import org.midwatch.internal.predictions.IdealRecord;
import org.midwatch.internal.predictions.PredictingAnalysis;
import org.midwatch.science.internal.engines.hiddenstates.MeasurementRecords;
import org.midwatch.science.result.SiteResult;
import org.midwatch.science.twirl.Twirl;

/**
 * Counts each site's runs of zeros and changes of outcome, and keeps qubits' shots for their
 * sheets.
 */
final class InstrumentAnalysis implements PredictingAnalysis {
  // Enough to know an error to 7 %, and it bounds the work of resampling.
  private static final int MOST_GROUPS = 100;

  private final MeasurementSequence sequence;
  private final List<Site> sites = new ArrayList<>();

  private final Map<Integer, Instance> instances = new TreeMap<>();

  private record Instance(Twirl twirl, ShotTable shots) {}

  private record Site(
      List<Integer> qudits,
      int firstQudit,
      Optional<JointLevels> levels,
      Map<Integer, OutcomeCounts> groups) {}

  InstrumentAnalysis(MeasurementSequence sequence, List<List<Integer>> places) {
    this.sequence = sequence;
    int first = 0;
    for (List<Integer> qudits : places) {
      Optional<JointLevels> levels =
          JointLevels.of(sequence.dimension(), qudits.size()).filter(few -> sequence.twirled());
      sites.add(new Site(qudits, first, levels, new TreeMap<>()));
      first += qudits.size();
    }
  }

  @Override
  public int dimension() {
    return sequence.dimension();
  }

  @Override
  public void add(int circuit, Twirl twirl, ShotTable shots) {
    if (shots.shots() > 0) {
      sites.forEach(site -> add(site, circuit, twirl, shots));
      if (sequence.dimension() == 2 && sequence.twirled()) {
        instances.put(circuit, new Instance(twirl, shots));
      }
    }
  }

  private void add(Site site, int circuit, Twirl twirl, ShotTable shots) {
    JointLevels levels = site.levels().orElse(null);
    OutcomeCounts counts =
        site.groups()
            .computeIfAbsent(
                circuit % MOST_GROUPS,
                unused ->
                    new OutcomeCounts(sequence.rounds(), levels == null ? 0 : levels.count()));
    int[] zeros = new int[shots.shots()];
    int[] lastChange = new int[zeros.length];
    int[] last = new int[zeros.length];
    for (int round = 0; round < sequence.rounds(); round++) {
      int[] outcomes = outcomes(site, round, twirl, shots);
      for (int shot = 0; shot < zeros.length; shot++) {
        if (outcomes[shot] == 0 && zeros[shot] == round) {
          zeros[shot]++;
        }
        if (levels != null) {
          int change = levels.minus(outcomes[shot], last[shot]);
          if (round >= 2) {
            counts.addChanges(lastChange[shot], change, 1);
          }
          lastChange[shot] = change;
        }
      }
      last = outcomes;
    }
    for (int run : zeros) {
      counts.addRun(run, 1);
    }
  }

  /** Each shot's joint level; on a site without {@link JointLevels}, just whether it is zero. */
  private int[] outcomes(Site site, int round, Twirl twirl, ShotTable shots) {
    int radix = site.levels().isPresent() ? sequence.dimension() : 1;
    int[] joint = new int[shots.shots()];
    int[] digits = new int[joint.length];
    for (int index = 0; index < site.qudits().size(); index++) {
      sequence.derandomise(
          sequence.firstBit(site.firstQudit() + index, round), twirl, shots, digits);
      for (int shot = 0; shot < joint.length; shot++) {
        joint[shot] = joint[shot] * radix + digits[shot];
      }
    }
    return joint;
  }

  @Override
  public IdealRecord idealRecord(int circuit, Twirl twirl, int bits) {
    return sequence.idealRecord(
        sites.stream().flatMap(site -> site.qudits().stream()).toList(), twirl);
  }

  @Override
  public List<SiteResult> finish() {
    return sites.parallelStream()
        .map(
            site ->
                new InstrumentResultBuilder(sequence, site.qudits(), sheets(site))
                    .of(site.groups().values(), site.levels()))
        .toList();
  }

  private List<QubitSheet> sheets(Site site) {
    return IntStream.range(0, instances.isEmpty() ? 0 : site.qudits().size())
        .mapToObj(
            index -> new QubitSheet(site.qudits().get(index), records(site.firstQudit() + index)))
        .toList();
  }

  private MeasurementRecords records(int qubitAcrossSites) {
    MeasurementRecords records = new MeasurementRecords();
    int first = sequence.firstBit(qubitAcrossSites, 0);
    for (Map.Entry<Integer, Instance> entry : instances.entrySet()) {
      Twirl twirl = entry.getValue().twirl();
      ShotTable shots = entry.getValue().shots();
      // The twirl notes the state that each round should read, and a flip is a change of it.
      BitSet flips = new BitSet();
      for (int round = 0; round < sequence.rounds(); round++) {
        int bit = first + round;
        flips.set(round, twirl.flipsOutcome(bit) != (round > 0 && twirl.flipsOutcome(bit - 1)));
      }
      for (int shot = 0; shot < shots.shots(); shot++) {
        int row = shot;
        IntPredicate readOne = round -> shots.isSet(row, first + round);
        records.add(entry.getKey() % MOST_GROUPS, sequence.rounds(), flips::get, readOne, 1);
      }
    }
    return records;
  }
}
