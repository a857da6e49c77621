package org.midwatch.internal.survey;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.midwatch.science.protocol.Conditions;
import org.midwatch.science.protocol.Design;
import org.midwatch.science.protocol.Experiment;
import org.midwatch.science.protocol.RoughNoise;

/** Designs all the groups of an experiment together, for the noise of each of their sites. */
public interface Survey {
  /** An experiment whose options may ask for a survey. */
  interface Source {
    Optional<Survey> survey();
  }

  static Optional<Survey> of(Experiment experiment) {
    return experiment instanceof Source source ? source.survey() : Optional.empty();
  }

  /**
   * A design for each group.
   *
   * @param shots those of the average group; the total is kept exactly
   */
  List<Design> designs(
      long shots, List<Conditions> groups, Function<List<Integer>, RoughNoise> noiseOfSite);
}
