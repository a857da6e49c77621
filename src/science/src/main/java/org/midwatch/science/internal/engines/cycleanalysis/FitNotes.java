package org.midwatch.science.internal.engines.cycleanalysis;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import org.midwatch.science.internal.engines.parityfit.GoodnessOfFit;
import org.midwatch.science.internal.engines.results.Wording;
import org.midwatch.science.learnability.Chain;

/** Says what a site's result leaves out or cannot be trusted for, and why. */
record FitNotes(SiteFit site, QubitChecks checks, SignCheck signs) {
  private static final int MOST_NAMED = 6;

  /** The notes, given the paths that should have been measured. */
  List<String> of(List<Chain> paths) {
    if (!checks.unreadable().isEmpty()) {
      return List.of(
          "The noise is too strong to fit, so no value is given: the outcomes of "
              + Wording.qubits(checks.unreadable())
              + " do not match the states that were prepared.");
    }
    List<String> notes = new ArrayList<>();
    if (!checks.invertedPlaces().isEmpty()) {
      notes.add(
          "The final outcomes of "
              + named(checks.invertedPlaces())
              + " were inverted before the fit.");
    }
    List<String> unmeasured =
        paths.stream()
            .filter(path -> !site.noise().isMeasured(path))
            .map(site.layout().notation()::name)
            .toList();
    if (!unmeasured.isEmpty()) {
      notes.add(
          leftOut(
              unmeasured.size()
                  + " of the "
                  + paths.size()
                  + " paths ("
                  + unmeasured.stream().limit(MOST_NAMED).collect(joining(", "))
                  + (unmeasured.size() > MOST_NAMED ? ", ...)" : ")")));
    }
    site.fit().tests().stream().filter(GoodnessOfFit::fails).map(this::misfit).forEach(notes::add);
    if (site.noise().isUnphysical()) {
      notes.add(
          "In every gauge some error rate is clearly negative, so the data do not fit the model and"
              + " the intervals are unreliable. Look for leakage, or for drift during the run.");
    }
    return notes;
  }

  private String leftOut(String which) {
    if (!site.allArrived()) {
      return "Too few circuits came back to fit "
          + which
          + ", so what depends on them is left out.";
    }
    if (signs.excludesAny()) {
      return "Fidelities that are negative, or change sign with the twirl, cannot be fitted. So "
          + which
          + " are left out, with what depends on them.";
    }
    return "The noise is too strong to fit "
        + which
        + ": too little signal remains to tell from zero, so what depends on it is left out. "
        + (signs.weakPlaces().isEmpty()
            ? "Lower max_depth or take more shots, and check the qubits' readout."
            : "A single round takes over half of the signal of "
                + named(signs.weakPlaces())
                + ", so check the gadget's gates, and for strong dephasing or a large rotation.");
  }

  private String misfit(GoodnessOfFit test) {
    return Wording.format(
        "The data do not fit the model (p %s): %s. The errors are widened %.1f times.",
        test.pValue() < 1e-15 ? "< 1e-15" : Wording.format("= %.0e", test.pValue()),
        switch (test.kind()) {
          case TREND -> "the noise drifted during the run, and the values are its average";
          case AGEING ->
              "a circuit's late rounds differ from its early ones, so look for leakage or heating";
          case RESIDUALS ->
              "no one set of error rates explains all the circuits, so look for leakage, heating or"
                  + " drift";
        },
        site.fit().widening());
  }

  private String named(List<Integer> places) {
    return Wording.qubits(places.stream().map(checks.qubits()::get).toList());
  }
}
