package org.midwatch.app.internal.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.protocol.Experiment;

/** Where on a device an experiment runs. */
public final class Sites {
  private static final int MAX_SITES = 10_000;

  private final Map<List<Integer>, Setting> listed;

  private Sites(Map<List<Integer>, Setting> listed) {
    this.listed = listed;
  }

  static Sites read(Setting setting, int qubitsPerSite) {
    List<Setting> items = setting.items();
    if (items.isEmpty() || items.size() > MAX_SITES) {
      throw setting.problem(
          "there are "
              + items.size()
              + " sites; list from 1 to "
              + MAX_SITES
              + ", as in [[0, 1], [2, 3]]");
    }
    // For a gadget of several qubits, [0, 1] can only mean one site.
    boolean loneSite = qubitsPerSite > 1 && items.stream().noneMatch(Setting::isList);
    Problems problems = new Problems();
    Map<List<Integer>, Setting> listed = new LinkedHashMap<>();
    for (Setting site : loneSite ? List.of(setting) : items) {
      problems.check(
          () -> {
            List<Integer> qubits = qubits(site, qubitsPerSite);
            if (listed.putIfAbsent(qubits, site) != null) {
              throw site.problem("the site " + qubits + " is listed twice; remove one");
            }
          });
    }
    problems.throwIfAny();
    return new Sites(listed);
  }

  /** The sites, in groups that share no qubit and so run together. */
  public List<List<List<Integer>>> groupsOn(Device device, Experiment experiment) {
    Problems problems = new Problems();
    listed.forEach(
        (site, setting) ->
            Stream.concat(
                    site.stream().map(device::objectionTo),
                    experiment.coupledPairs().stream()
                        .map(
                            pair ->
                                device.objectionTo(site.get(pair.get(0)), site.get(pair.get(1)))))
                .flatMap(Optional::stream)
                .forEach(objection -> problems.add(setting.problem(objection))));
    problems.throwIfAny();
    List<List<List<Integer>>> groups = new ArrayList<>();
    for (List<Integer> site : listed.keySet()) {
      groups.stream()
          .filter(group -> group.stream().allMatch(other -> Collections.disjoint(site, other)))
          .findFirst()
          .ifPresentOrElse(
              group -> group.add(site), () -> groups.add(new ArrayList<>(List.of(site))));
    }
    return groups;
  }

  private static List<Integer> qubits(Setting site, int qubitsPerSite) {
    List<Integer> qubits =
        site.items().stream().map(qubit -> qubit.integer(0, Circuit.MAX_QUBITS - 1)).toList();
    if (qubits.size() != qubitsPerSite || Set.copyOf(qubits).size() != qubitsPerSite) {
      throw site.problem(
          "the site "
              + qubits
              + " does not suit this experiment; list "
              + qubitsPerSite
              + (qubitsPerSite == 1
                  ? " qubit for each site"
                  : " different qubits for each site, the unmeasured ones first"));
    }
    return qubits;
  }
}
