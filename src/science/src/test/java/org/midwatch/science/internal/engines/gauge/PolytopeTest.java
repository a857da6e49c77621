package org.midwatch.science.internal.engines.gauge;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;

class PolytopeTest {
  @Property(seed = "1", tries = 60)
  void warmStartedOptimaAreThoseOfCommonsMath(@ForAll long seed) {
    Random random = new Random(seed);
    int dimension = 1 + random.nextInt(6);
    List<Polytope.Face> faces = new ArrayList<>();
    List<LinearConstraint> constraints = new ArrayList<>();
    for (int face = 0; face < 30; face++) {
      // Small whole numbers make many faces meet at one corner, which is the hard case.
      double[] slopes = random.ints(dimension, -2, 3).asDoubleStream().toArray();
      double slack = random.nextInt(4);
      if (face < 2 * dimension) {
        Arrays.fill(slopes, 0);
        slopes[face / 2] = face % 2 == 0 ? 1 : -1;
      }
      faces.add(new Polytope.Face(slopes, slack));
      constraints.add(new LinearConstraint(slopes, Relationship.GEQ, -slack));
    }
    Polytope polytope = new Polytope(dimension, faces);
    for (int count = 0; count < 10; count++) {
      LinearObjectiveFunction objective =
          new LinearObjectiveFunction(random.doubles(dimension, -1, 1).toArray(), 0);
      double expected =
          new SimplexSolver()
              .optimize(objective, new LinearConstraintSet(constraints), GoalType.MAXIMIZE)
              .getValue();
      assertThat(objective.value(polytope.maximiser(objective.getCoefficients().toArray())))
          .isCloseTo(expected, within(1e-7));
    }
  }
}
