package org.midwatch.app.internal.plan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.midwatch.app.internal.sites.SiteSelection;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.fits.FitProtocols;
import org.midwatch.science.Protocols;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.Protocol;

/**
 * One of the experiments that a plan lists.
 *
 * @param roughError the plan's estimate of the chance of an error in one round
 * @param notes what its gadgets' files hold that is not used as written
 */
public record PlannedExperiment(
    String name,
    Protocol protocol,
    Experiment experiment,
    SiteSelection sites,
    ShotTarget shotTarget,
    Optional<Double> roughError,
    List<String> notes) {

  static PlannedExperiment read(Setting entry) {
    Section section = entry.section();
    Problems problems = new Problems();
    List<String> notes = new ArrayList<>();
    Optional<Protocol> protocol = problems.attempt(() -> protocol(section.get("protocol")));
    Optional<String> name = problems.optional(section, "name", PlanNames::read);
    Optional<Experiment> experiment =
        protocol
            .flatMap(
                found ->
                    problems.attempt(
                        () ->
                            found.configure(
                                section.without(
                                    "name",
                                    "protocol",
                                    "sites",
                                    "spacing",
                                    "directions",
                                    "shots",
                                    "precision",
                                    "rough_error"),
                                gadget -> GadgetResolver.find(gadget, notes::add))))
            .map(found -> SiteSelection.firstSize(section).map(found::forSitesOf).orElse(found));
    Optional<SiteSelection> sites =
        experiment.flatMap(found -> problems.attempt(() -> SiteSelection.read(section, found)));
    Optional<ShotTarget> shotTarget = problems.attempt(() -> ShotTarget.read(section, experiment));
    Optional<Double> roughError = problems.optional(section, "rough_error", Setting::probability);
    problems.throwIfAny();
    return new PlannedExperiment(
        name.orElse(protocol.orElseThrow().name()),
        protocol.orElseThrow(),
        experiment.orElseThrow(),
        sites.orElseThrow(),
        shotTarget.orElseThrow(),
        roughError,
        List.copyOf(notes));
  }

  private static Protocol protocol(Setting setting) {
    FitProtocols.ofCodes(setting.text())
        .ifPresent(
            found -> {
              throw setting.problem(
                  "a plan cannot run "
                      + found.name()
                      + ", which analyses shots that were taken already; remove this experiment,"
                      + " and give the circuit and its shots to 'midwatch fit "
                      + found.name()
                      + "'");
            });
    return setting.oneOf(Protocols.ALL, Protocol::name);
  }

  /** A short digest of what the metrics mean, which names their history. */
  public String definition() {
    return UUID.nameUUIDFromBytes(
            (protocol.name() + "\n" + experiment.definition()).getBytes(UTF_8))
        .toString()
        .substring(0, 13);
  }

  PlannedExperiment on(List<List<Integer>> some) {
    return new PlannedExperiment(
        name, protocol, experiment, sites.only(some), shotTarget, roughError, notes);
  }
}
