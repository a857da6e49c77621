package org.midwatch.app.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.Protocols;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;

/**
 * One of the experiments that a plan lists.
 *
 * @param shots the total for one site
 */
public record PlannedExperiment(
    String name, Protocol protocol, Experiment experiment, Sites sites, long shots) {
  private static final long MAX_SHOTS = 1_000_000_000;

  static PlannedExperiment read(Setting entry) {
    Section section = entry.section();
    Problems problems = new Problems();
    Optional<Protocol> protocol =
        problems.attempt(() -> section.get("protocol").oneOf(Protocols.ALL, Protocol::name));
    Optional<String> name =
        section.find("name").flatMap(setting -> problems.attempt(() -> Names.read(setting)));
    Optional<Experiment> experiment =
        protocol.flatMap(
            found ->
                problems.attempt(
                    () ->
                        found.configure(
                            section.without("name", "protocol", "sites", "spacing", "shots"),
                            Gadgets::find)));
    Optional<Sites> sites =
        experiment.flatMap(
            found -> problems.attempt(() -> Sites.read(section, found.qubitsPerSite())));
    Optional<Long> shots = problems.attempt(() -> shots(section.get("shots"), experiment));
    problems.throwIfAny();
    return new PlannedExperiment(
        name.orElse(protocol.orElseThrow().name()),
        protocol.orElseThrow(),
        experiment.orElseThrow(),
        sites.orElseThrow(),
        shots.orElseThrow());
  }

  /** A short digest of what the metrics mean, which names their history. */
  public String definition() {
    return UUID.nameUUIDFromBytes(
            (protocol.name() + "\n" + experiment.definition()).getBytes(UTF_8))
        .toString()
        .substring(0, 13);
  }

  private static long shots(Setting setting, Optional<Experiment> experiment) {
    long shots = setting.wholeNumber(1, MAX_SHOTS);
    long fewest = experiment.map(Experiment::fewestShots).orElse(1L);
    if (shots < fewest) {
      throw setting.problem(
          String.format(
              Locale.ROOT,
              "%,d shots are too few for honest error bars, because they are shared among all of"
                  + " the experiment's circuits; take at least %,d",
              shots,
              fewest));
    }
    return shots;
  }
}
