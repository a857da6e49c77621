package org.midwatch.app.internal.sites;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.midwatch.circuit.Circuit;
import org.midwatch.circuit.device.Device;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.device.DeviceGraph;
import org.midwatch.internal.device.DeviceGraph.DeadCouplers;
import org.midwatch.internal.text.Numbers;
import org.midwatch.science.protocol.Experiment;

/** Where on a device an experiment runs. */
public final class SiteSelection {
  static final int MAX_SITES = 10_000;
  private static final int WIDEST_SITE = 1000;

  private static final int WIDEST_SPACING = 100;

  /**
   * Sites on a device.
   *
   * @param groups each holds sites that run together
   * @param skipped placements that were passed over because a part of them is out of order
   */
  public record Arrangement(List<List<List<Integer>>> groups, List<List<Integer>> skipped) {}

  private final Setting setting;
  // Empty for 'all'.
  private final Map<List<Integer>, Setting> listed;
  private final int spacing;
  private final boolean bothDirections;

  private SiteSelection(
      Setting setting, Map<List<Integer>, Setting> listed, int spacing, boolean bothDirections) {
    this.bothDirections = bothDirections;
    this.setting = setting;
    this.listed = listed;
    this.spacing = spacing;
  }

  public static SiteSelection read(Section section, Experiment experiment) {
    Setting setting = section.get("sites");
    int spacing = section.find("spacing").map(given -> given.integer(0, WIDEST_SPACING)).orElse(0);
    boolean all = !setting.isList() && setting.text().equalsIgnoreCase("all");
    if (!all && !setting.isList() && Numbers.whole(setting.text()).isEmpty()) {
      throw setting.problem(
          "sites is neither 'all' nor a list; write out the qubits of each site in square brackets,"
              + " as in [[0, 1], [2, 3]]");
    }
    return new SiteSelection(
        setting,
        all ? Map.of() : listed(setting, experiment),
        spacing,
        section.find("directions").filter(given -> asksForBoth(given, experiment)).isPresent());
  }

  private static boolean asksForBoth(Setting directions, Experiment experiment) {
    boolean both = directions.oneOf(List.of("one", "both"), Function.identity()).equals("both");
    if (both && !experiment.isDirected()) {
      throw directions.problem(
          "this protocol treats all the qubits of a site alike, so a site has no direction; remove"
              + " 'directions'");
    }
    if (both && experiment.qubitsPerSite() != 2) {
      throw directions.problem(
          "only a site of two qubits can be reversed, and here a site has "
              + experiment.qubitsPerSite()
              + "; remove 'directions', and list each order that you want in 'sites'");
    }
    return both;
  }

  /** Whether the plan asks for the whole device. */
  public boolean isAll() {
    return listed.isEmpty();
  }

  /** The number of qubits in the first site, if the sites are lists. */
  public static Optional<Integer> firstSize(Section experiment) {
    return experiment
        .find("sites")
        .filter(Setting::isList)
        .flatMap(sites -> sites.items().stream().findFirst())
        .filter(Setting::isList)
        .map(site -> site.items().size())
        .filter(size -> size > 0);
  }

  /** These alone, each in the order given. */
  public SiteSelection only(List<List<Integer>> some) {
    Map<List<Integer>, Setting> kept = new LinkedHashMap<>();
    some.forEach(site -> kept.put(site, setting));
    return new SiteSelection(setting, kept, spacing, false);
  }

  public Arrangement on(Device device, Experiment experiment) {
    // Where no couplers are known, sites are placed and spaced as on a line.
    DeviceGraph graph =
        device.couplesEveryPair()
            ? DeviceGraph.line(device.qubitCount())
            : DeviceGraph.of(device, DeadCouplers.KEPT);
    if (!listed.isEmpty()) {
      Problems problems = new Problems();
      listed.forEach(
          (site, place) ->
              objections(site, device, experiment)
                  .forEach(objection -> problems.add(place.problem(objection))));
      problems.throwIfAny();
      return new Arrangement(groups(List.copyOf(listed.keySet()), graph), List.of());
    }
    if (experiment.extent() != Experiment.Extent.FIXED) {
      return wholeDevice(device, experiment);
    }
    List<List<Integer>> placements = SitePlacements.of(device, graph, experiment, MAX_SITES + 1);
    if (placements.size() > MAX_SITES) {
      throw setting.problem(
          "there are more than "
              + MAX_SITES
              + " placements on "
              + device.name()
              + "; list the sites that you want");
    }
    List<List<Integer>> skipped =
        placements.stream()
            .filter(site -> objections(site, device, experiment).findAny().isPresent())
            .toList();
    if (skipped.size() == placements.size()) {
      throw setting.problem(
          "no working qubits of "
              + device.name()
              + " are coupled as this experiment needs; choose another gadget or device");
    }
    return new Arrangement(
        groups(placements.stream().filter(site -> !skipped.contains(site)).toList(), graph),
        skipped);
  }

  /**
   * Reversed sites get groups of their own, so that the other groups, and with them their
   * crosstalk, stay the same. They need no check: one-qubit gates turn a directed coupler round.
   */
  private List<List<List<Integer>>> groups(List<List<Integer>> sites, DeviceGraph graph) {
    List<List<List<Integer>>> groups = SiteGrouping.of(sites, graph, spacing);
    if (!bothDirections) {
      return groups;
    }
    Set<List<Integer>> given = Set.copyOf(sites);
    return Stream.concat(
            groups.stream(),
            groups.stream()
                .map(
                    group ->
                        group.stream()
                            .map(site -> List.of(site.get(1), site.get(0)))
                            .filter(site -> !given.contains(site))
                            .toList())
                .filter(group -> !group.isEmpty()))
        .toList();
  }

  private Arrangement wholeDevice(Device device, Experiment experiment) {
    List<Integer> all = IntStream.range(0, device.qubitCount()).boxed().toList();
    List<Integer> working =
        all.stream().filter(qubit -> device.objectionTo(qubit).isEmpty()).toList();
    if (working.size() < experiment.qubitsPerSite() || working.size() > WIDEST_SITE) {
      throw setting.problem(
          device.name()
              + " has "
              + working.size()
              + " working qubits, and this experiment takes from "
              + experiment.qubitsPerSite()
              + " to "
              + WIDEST_SITE
              + "; list the qubits that you want, or choose another device");
    }
    List<Integer> site =
        experiment.extent() == Experiment.Extent.CONNECTED
            ? DeviceGraph.among(device, working, DeadCouplers.DROPPED).components(working).get(0)
            : working;
    return new Arrangement(
        List.of(List.of(site)),
        all.stream().filter(qubit -> !site.contains(qubit)).map(List::of).toList());
  }

  private static Stream<String> objections(
      List<Integer> site, Device device, Experiment experiment) {
    if (experiment.extent() == Experiment.Extent.CONNECTED
        && site.stream().map(device::objectionTo).allMatch(Optional::isEmpty)) {
      List<List<Integer>> parts =
          DeviceGraph.among(device, site, DeadCouplers.DROPPED).components(site);
      return parts.stream()
          .skip(1)
          .limit(1)
          .map(
              part ->
                  "no working coupler of "
                      + device.name()
                      + " joins "
                      + part
                      + " to the rest of its site; list a connected set of qubits, or write 'sites:"
                      + " all'");
    }

    return Stream.concat(
            site.stream().map(device::objectionTo),
            experiment.coupledPairs().stream()
                .map(pair -> device.objectionTo(site.get(pair.get(0)), site.get(pair.get(1)))))
        .flatMap(Optional::stream);
  }

  private static Map<List<Integer>, Setting> listed(Setting setting, Experiment experiment) {
    List<Setting> items = setting.items();
    if (items.isEmpty() || items.size() > MAX_SITES) {
      throw setting.problem(
          "there are "
              + items.size()
              + " sites; write 'all', or list from 1 to "
              + MAX_SITES
              + ", as in [[0, 1], [2, 3]]");
    }
    if (experiment.extent() == Experiment.Extent.POOLED) {
      List<Integer> pooled =
          items.stream().flatMap(site -> numbers(site).stream()).distinct().toList();
      return Map.of(region(setting, pooled, experiment), setting);
    }
    boolean fixed = experiment.extent() == Experiment.Extent.FIXED;
    // Unless a site is one qubit, [0, 1] can only mean one site.
    boolean loneSite =
        (!fixed || experiment.qubitsPerSite() > 1) && items.stream().noneMatch(Setting::isList);
    Problems problems = new Problems();
    Map<List<Integer>, Setting> listed = new LinkedHashMap<>();
    for (Setting site : loneSite ? List.of(setting) : items) {
      problems.check(
          () -> {
            List<Integer> qubits =
                fixed
                    ? qubits(site, experiment.qubitsPerSite())
                    : region(site, numbers(site), experiment);
            if (listed.putIfAbsent(qubits, site) != null) {
              throw site.problem("the site " + qubits + " is listed twice; remove one");
            }
          });
    }
    problems.throwIfAny();
    return listed;
  }

  private static List<Integer> qubits(Setting site, int qubitsPerSite) {
    List<Integer> qubits = numbers(site);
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

  private static List<Integer> region(Setting site, List<Integer> qubits, Experiment experiment) {
    if (qubits.size() < experiment.qubitsPerSite()
        || qubits.size() > WIDEST_SITE
        || Set.copyOf(qubits).size() != qubits.size()) {
      throw site.problem(
          "this site does not suit the experiment; list from "
              + experiment.qubitsPerSite()
              + " to "
              + WIDEST_SITE
              + " qubits, each once");
    }
    return qubits;
  }

  private static List<Integer> numbers(Setting site) {
    return site.items().stream().map(qubit -> qubit.integer(0, Circuit.MAX_QUBITS - 1)).toList();
  }
}
