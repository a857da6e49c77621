package org.midwatch.app.internal.plan;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.LongFunction;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;

/** How many shots each site gets. */
public sealed interface ShotTarget {
  long MAX_SHOTS = 1_000_000_000;

  /** The designs, of one group or several, that meet this target. */
  List<Design> designs(Experiment experiment, LongFunction<List<Design>> withShots);

  /** A given number. */
  record Shots(long count) implements ShotTarget {
    @Override
    public List<Design> designs(Experiment experiment, LongFunction<List<Design>> withShots) {
      return withShots.apply(count);
    }
  }

  /** As many as should give the headline metric this standard error. */
  record Precision(double standardError, String place) implements ShotTarget {
    // Enough for every parity to count, so that errors fall as the root of the shots from here.
    private static final long TRIAL_SHOTS = 200_000;

    @Override
    public List<Design> designs(Experiment experiment, LongFunction<List<Design>> withShots) {
      long shots = Math.max(TRIAL_SHOTS, experiment.fewestShots());
      // Twice, because the share of the circuits that every design must have changes with the
      // shots.
      for (int round = 0; round < 2; round++) {
        double expected =
            withShots.apply(shots).stream().mapToDouble(this::expectedError).max().orElseThrow();
        double needed = shots * Math.pow(expected / standardError, 2);
        if (needed > MAX_SHOTS) {
          throw new InputException(
              place,
              String.format(
                  Locale.ROOT,
                  "this precision needs about %.0e shots, and a site may have %,d; ask for less",
                  needed,
                  MAX_SHOTS));
        }
        shots =
            Math.max(
                experiment.fewestShots(),
                BigDecimal.valueOf(needed).round(new MathContext(2, RoundingMode.UP)).longValue());
      }
      return withShots.apply(shots);
    }

    private double expectedError(Design design) {
      return design
          .expectedError()
          .orElseThrow(
              () ->
                  new InputException(
                      place,
                      "the error bar of this experiment cannot be predicted; give 'shots' in place"
                          + " of 'precision'"));
    }
  }

  static ShotTarget read(Section section, Optional<Experiment> experiment) {
    Optional<Setting> precision = section.find("precision");
    if (precision.isPresent()) {
      if (section.find("shots").isPresent()) {
        throw precision
            .get()
            .problem("'precision' chooses the shots, but 'shots' is given too; keep one of them");
      }
      return new Precision(precision.get().number(1e-9, 1), precision.get().place());
    }
    Setting setting =
        section
            .find("shots")
            .orElseThrow(
                () ->
                    section.problem(
                        "this experiment has neither 'shots' nor 'precision'; add one of them"));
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
    return new Shots(shots);
  }
}
