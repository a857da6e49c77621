package org.midwatch.app.internal.run;

import static java.util.stream.Collectors.toSet;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.midwatch.app.internal.plan.PlannedExperiment;
import org.midwatch.app.internal.records.SiteGroup;
import org.midwatch.app.internal.sites.SiteSelection;
import org.midwatch.circuit.device.Device;
import org.midwatch.internal.text.Spelling;

/** The working qubits whose mid-circuit measurement a survey of the whole device leaves out. */
public final class UnmeasuredQubits {
  private UnmeasuredQubits() {}

  /**
   * Those that no experiment of the plan measures. There are none for an experiment that lists its
   * sites or measures nothing, nor where the numbers of qubits are only names.
   */
  static List<Integer> of(
      PlannedExperiment planned,
      Map<PlannedExperiment, SiteSelection.Arrangement> plan,
      Device device) {
    if (!planned.sites().isAll()
        || planned.experiment().measuredPlaces().isEmpty()
        || !device.fixedPlaces()) {
      return List.of();
    }
    Set<Integer> measured =
        plan.entrySet().stream()
            .flatMap(
                entry ->
                    entry.getValue().groups().stream()
                        .flatMap(List::stream)
                        .flatMap(
                            site ->
                                entry.getKey().experiment().measuredPlaces().stream()
                                    .map(site::get)))
            .collect(toSet());
    return IntStream.range(0, device.qubitCount())
        .filter(qubit -> !measured.contains(qubit) && device.objectionTo(qubit).isEmpty())
        .boxed()
        .toList();
  }

  /** Those of a run, in rising order. */
  public static List<Integer> in(List<SiteGroup> groups) {
    return groups.stream()
        .flatMap(group -> group.unmeasured().stream())
        .distinct()
        .sorted()
        .toList();
  }

  /** The qubits and the cure, in one note; or no note. */
  public static List<String> notes(List<SiteGroup> groups) {
    List<Integer> qubits = in(groups);
    if (qubits.isEmpty()) {
      return List.of();
    }
    Set<String> surveys =
        groups.stream()
            .filter(group -> !group.unmeasured().isEmpty())
            .map(SiteGroup::experiment)
            .collect(toSet());
    List<SiteGroup> ofPairs =
        groups.stream()
            .filter(group -> surveys.contains(group.experiment()))
            .filter(group -> group.sites().get(0).size() == 2)
            .toList();
    Set<Integer> spectators =
        ofPairs.stream()
            .flatMap(group -> group.sites().stream())
            .map(site -> site.get(0))
            .collect(toSet());
    Map<Boolean, List<Integer>> inAPair =
        qubits.stream().collect(Collectors.partitioningBy(spectators::contains));
    List<Integer> apart = inAPair.getOrDefault(false, List.of());
    StringBuilder note =
        new StringBuilder(qubits.size() == 1 ? "Qubit " : "Qubits ")
            .append(Spelling.list(qubits))
            .append(qubits.size() == 1 ? " works but is" : " work but are")
            .append(" never measured mid-circuit, so a bad measurement there would not show.");
    if (apart.size() < qubits.size()) {
      note.append(" Add 'directions: both' to ")
          .append(Spelling.list(ofPairs.stream().map(SiteGroup::experiment).distinct().toList()))
          .append(", which measures each end of each pair with twice the shots.");
    }
    if (!apart.isEmpty()) {
      note.append(
              apart.size() < qubits.size()
                  ? " For " + Spelling.list(apart) + ", in no pair, add"
                  : " Add")
          .append(" an experiment with 'protocol: instrument' and 'sites: all'.");
    }
    return List.of(note.toString());
  }
}
