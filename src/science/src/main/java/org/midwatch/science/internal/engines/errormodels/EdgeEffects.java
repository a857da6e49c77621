package org.midwatch.science.internal.engines.errormodels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/**
 * Each edge's log ratio to the prior, as a sum of normal effects: one for the whole model, one for
 * its rounds, one for its copies in the bulk, and its own. The shots decide how wide the last three
 * kinds are. The edges of lasting errors have a whole-model effect of their own, so they fade where
 * nothing leaks.
 */
final class EdgeEffects {
  /** An order of magnitude, since a prior may be a mere guess. */
  private static final double OVERALL_WIDTH = Math.log(10);

  /** Where the search for the other widths starts. */
  private static final double FIRST_WIDTH = 0.3;

  private static final int OVERALL = 0;
  private static final int OWN = 3;

  /** For each kind of effect and each edge, the effect's index. */
  private final int[][] indices;

  private final int[] kinds;
  private final double[] widths = {OVERALL_WIDTH, FIRST_WIDTH, FIRST_WIDTH, FIRST_WIDTH};

  /** The edges from {@code edgesOfPrior} on are those of lasting errors. */
  EdgeEffects(ModelEdges edges, DetectorRounds rounds, int edgesOfPrior) {
    List<IntFunction<List<?>>> groupings =
        List.of(
            edge -> List.of(edge < edgesOfPrior),
            edge -> edges.detectors(edge).stream().map(rounds::round).toList(),
            edge -> rounds.pool(edges.detectors(edge)),
            edges::detectors);
    indices = new int[groupings.size()][edges.size()];
    List<Integer> kindOfEffect = new ArrayList<>();
    for (int kind = 0; kind < indices.length; kind++) {
      Map<List<?>, Integer> groups = new HashMap<>();
      int first = kindOfEffect.size();
      for (int edge = 0; edge < edges.size(); edge++) {
        indices[kind][edge] =
            groups.computeIfAbsent(
                groupings.get(kind).apply(edge), unused -> first + groups.size());
      }
      kindOfEffect.addAll(Collections.nCopies(groups.size(), kind));
    }
    kinds = kindOfEffect.stream().mapToInt(Integer::intValue).toArray();
  }

  /** The effects that multiply every edge by this factor. */
  double[] uniform(double factor) {
    double[] effects = new double[kinds.length];
    Arrays.setAll(effects, effect -> kinds[effect] == OVERALL ? Math.log(factor) : 0);
    return effects;
  }

  double logRatio(double[] effects, int edge) {
    double sum = 0;
    for (int[] kind : indices) {
      sum += effects[kind[edge]];
    }
    return sum;
  }

  /** For each effect, the sum of a quantity over the edges that it acts on. */
  double[] sumOverEdges(double[] byEdge) {
    double[] sums = new double[kinds.length];
    for (int[] kind : indices) {
      for (int edge = 0; edge < byEdge.length; edge++) {
        sums[kind[edge]] += byEdge[edge];
      }
    }
    return sums;
  }

  /** The inverse of an effect's variance before the shots. */
  double precision(int effect) {
    return 1 / (widths[kinds[effect]] * widths[kinds[effect]]);
  }

  /**
   * MacKay's empirical-Bayes update: a kind's variance becomes its sum of squared effects over the
   * number of them that the shots determine. One effect of the first width is counted besides, so
   * that few shots cannot take a width to zero.
   *
   * @param information the inverse variance with which the shots give each edge's log ratio
   */
  void updateWidths(double[] effects, double[] information) {
    double ownVariance = widths[OWN] * widths[OWN];
    double[] forGroups =
        Arrays.stream(information).map(each -> each / (1 + each * ownVariance)).toArray();
    double[] groupInformation = sumOverEdges(forGroups);
    double[] determined = new double[widths.length];
    for (int edge = 0; edge < information.length; edge++) {
      // Wider groups take their share of an edge's one degree of freedom from what is left.
      double left = 1;
      for (int kind = OWN - 1; kind > OVERALL; kind--) {
        int effect = indices[kind][edge];
        double share = left * forGroups[edge] / (groupInformation[effect] + precision(effect));
        determined[kind] += share;
        left -= share;
      }
      determined[OWN] += left * forGroups[edge] * ownVariance;
    }
    double[] squares = new double[widths.length];
    for (int effect = 0; effect < effects.length; effect++) {
      squares[kinds[effect]] += effects[effect] * effects[effect];
    }
    for (int kind = OVERALL + 1; kind <= OWN; kind++) {
      widths[kind] =
          Math.sqrt((squares[kind] + FIRST_WIDTH * FIRST_WIDTH) / (determined[kind] + 1));
    }
  }
}
