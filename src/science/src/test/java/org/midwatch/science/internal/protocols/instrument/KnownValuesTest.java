package org.midwatch.science.internal.protocols.instrument;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.complex.ComplexUtils;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** The analysis without shot noise, on counts worked out from the rates. */
class KnownValuesTest {
  private static final double[][] EXAMPLE = {{0.96, 0.022}, {0.008, 0.010}};
  private static final double SHOTS = 1e14;
  private static final int ROUNDS = 50;

  /** From rates[a][b], for one qudit that starts in level 1 with a chance of 2 %. */
  private static SiteResult exact(double[][] rates) {
    int levels = rates.length;
    OutcomeCounts counts = new OutcomeCounts(ROUNDS, levels);
    RealMatrix matrix = MatrixUtils.createRealMatrix(rates);
    double[] alive = Arrays.copyOf(new double[] {0.98, 0.02}, levels);
    for (int zeros = 0; zeros <= ROUNDS; zeros++) {
      double[] next = zeros < ROUNDS ? matrix.preMultiply(alive) : new double[levels];
      counts.addRun(zeros, SHOTS * (StatUtils.sum(alive) - StatUtils.sum(next)));
      alive = next;
    }
    for (int code = 0; code < levels * levels * levels * levels; code++) {
      int lastB = code % levels;
      int a = code / levels % levels;
      int b = code / levels / levels % levels;
      int nextA = code / levels / levels / levels;
      counts.addChanges(
          Math.floorMod(lastB - a, levels),
          Math.floorMod(b - nextA, levels),
          SHOTS
              * StatUtils.sum(matrix.getColumn(lastB))
              * rates[a][b]
              * StatUtils.sum(rates[nextA]));
    }
    return new InstrumentResultBuilder(
            new MeasurementSequence(MeasurementSequence.VERSION, ROUNDS, levels, true),
            List.of(0),
            List.of())
        .of(Collections.nCopies(4, counts), JointLevels.of(levels, 1));
  }

  private static double value(SiteResult result, String name) {
    return ((Finding.Estimate) result.metric(name).orElseThrow().finding()).value();
  }

  private static Finding.Range range(SiteResult result, String name) {
    return (Finding.Range) result.metric(name).orElseThrow().finding();
  }

  @Test
  void theDecayIsTheTopEigenvalueAndNotTheChanceOfNoError() {
    assertThat(1 - value(exact(EXAMPLE), "error_rate")).isCloseTo(0.960185, within(1e-6));
  }

  @Test
  void oneFidelityAndOneProductAreLearned() {
    SiteResult result = exact(EXAMPLE);
    assertThat(value(result, "fidelity:11")).isCloseTo(0.94, within(1e-9));
    assertThat(Math.pow(value(result, "cycle:01 10"), 2)).isCloseTo(0.936 * 0.964, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"fidelity:01, 0.936", "fidelity:10, 0.964"})
  void thePapersRootsAreTheEndsOfAnIntervalThatHoldsTheTruth(String name, double truth) {
    Finding.Range range = range(exact(EXAMPLE), name);
    assertThat(range.low()).isCloseTo(0.920370, within(1e-6)).isLessThan(truth);
    assertThat(range.high()).isCloseTo(0.980370, within(1e-6)).isGreaterThan(truth);
  }

  @Test
  void flipsBeforeAndAfterShareOneInterval() {
    SiteResult result = exact(EXAMPLE);
    for (String name : List.of("error:01", "error:10")) {
      assertThat(range(result, name).low()).isCloseTo(0, within(1e-9));
      assertThat(range(result, name).high()).isCloseTo(0.03, within(1e-9));
    }
  }

  @Property(tries = 30, seed = "1")
  void theDecayIsAFunctionOfTheLearnedFidelitiesAndObeysItsBound(@ForAll long seed) {
    double[][] rates = randomRates(2, 0.3, new Random(seed));
    SiteResult result = exact(rates);
    double error = 1 - rates[0][0];
    double diagonal = value(result, "fidelity:11");
    double product = Math.pow(value(result, "cycle:01 10"), 2);
    double decay = 1 - value(result, "error_rate");
    assertThat(decay)
        .isCloseTo(
            (1 + diagonal + Math.sqrt(Math.pow(1 - diagonal, 2) + 4 * product)) / 4, within(1e-7))
        .isCloseTo(1 - error, within(error * error / (1 - 2 * error)));
  }

  @Property(tries = 20, seed = "2")
  @net.jqwik.api.Tag("long")
  void theFindingsForAQuditHoldItsComplexFidelitiesAndItsRates(
      @ForAll long seed, @ForAll @IntRange(min = 3, max = 5) int levels) {
    double[][] rates = randomRates(levels, 0.1, new Random(seed));
    SiteResult result = exact(rates);
    for (int label = 1; label < levels * levels; label++) {
      int x = label / levels;
      int y = label % levels;
      Complex fidelity = Complex.ZERO;
      for (int error = 0; error < levels * levels; error++) {
        int a = error / levels;
        int b = error % levels;
        fidelity =
            fidelity.add(
                ComplexUtils.polar2Complex(rates[a][b], 2 * Math.PI * (x * a - y * b) / levels));
      }
      assertHolds(result, "error:" + x + y, rates[x][y]);
      assertHolds(result, "fidelity:" + x + y, fidelity.getReal());
      if (2 * x % levels != 0 || 2 * y % levels != 0) {
        assertHolds(result, "imaginary:" + x + y, fidelity.getImaginary());
      }
    }
  }

  private static void assertHolds(SiteResult result, String name, double truth) {
    if (result.metric(name).orElseThrow().finding() instanceof Finding.Estimate estimate) {
      assertThat(estimate.standardError()).as(name).isLessThan(1e-3);
      assertThat(estimate.value())
          .as(name)
          .isCloseTo(truth, within(2 * estimate.standardError() + 1e-9));
    } else {
      assertThat(truth).as(name).isBetween(range(result, name).low(), range(result, name).high());
    }
  }

  @Test
  void aMeasurementThatSaysNothingGetsNoFidelities() {
    SiteResult result = exact(new double[][] {{0.25, 0.25}, {0.25, 0.25}});
    assertThat(result.complete()).isFalse();
    assertThat(result.metrics()).extracting(Metric::name).containsExactly("error_rate");
    assertThat(String.join(" ", result.notes())).contains("Above 1/3", "too strong");
  }

  private static double[][] randomRates(int levels, double mostError, Random random) {
    double[] weights =
        random.doubles((long) levels * levels).map(uniform -> Math.pow(uniform, 3)).toArray();
    double error = mostError * (0.1 + 0.9 * random.nextDouble());
    double scale = error / (StatUtils.sum(weights) - weights[0]);
    double[][] rates = new double[levels][levels];
    for (int label = 0; label < weights.length; label++) {
      rates[label / levels][label % levels] = label == 0 ? 1 - error : scale * weights[label];
    }
    return rates;
  }

  @Test
  void aDecayThatSpeedsUpIsPointedOut() {
    OutcomeCounts counts = new OutcomeCounts(ROUNDS, 0);
    double alive = 10_000;
    for (int zeros = 0; zeros <= ROUNDS; zeros++) {
      double failing = zeros == ROUNDS ? alive : alive * (0.01 + 0.0002 * zeros);
      counts.addRun(zeros, failing);
      alive -= failing;
    }
    SiteResult result =
        new InstrumentResultBuilder(
                new MeasurementSequence(MeasurementSequence.VERSION, ROUNDS, 2, true),
                List.of(0),
                List.of())
            .of(Collections.nCopies(4, counts), Optional.empty());

    assertThat(result.notes().toString()).contains("Late rounds");
    assertThat(exact(EXAMPLE).notes()).isEmpty();
  }
}
