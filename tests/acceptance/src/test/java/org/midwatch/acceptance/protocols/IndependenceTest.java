package org.midwatch.acceptance.protocols;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.UniformRealDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.acceptance.SimulatedExperiment;
import org.midwatch.circuit.input.Document;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.TextFiles;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.SiteResult;
import org.midwatch.testing.Prerequisites;

class IndependenceTest {
  private static double pValue(SiteResult result) {
    assertThat(result.complete()).as("%s", result.notes()).isTrue();
    return ((Finding.PValue) result.metric("p_value").orElseThrow().finding()).value();
  }

  /** One half's errors: from 0.2 to 2 % in all, very unevenly shared. */
  private static String half(String flip, Random random) {
    List<String> labels =
        Stream.concat(
                Stream.of("X00", "Y00", "Z00"),
                Stream.of("I", "X", "Y", "Z").map(letter -> letter + flip))
            .toList();
    double[] weights = random.doubles(labels.size()).map(uniform -> Math.pow(uniform, 3)).toArray();
    double scale = 0.002 * Math.pow(10, random.nextDouble()) / Arrays.stream(weights).sum();
    return IntStream.range(0, weights.length)
        .mapToObj(index -> labels.get(index) + ": " + scale * weights[index])
        .collect(joining(", ", "{measured: [1], spectators: [0], errors: {", "}}"));
  }

  /** The coherent turns leave the halves independent, but make the twirls scatter. */
  private static String measureAndPrepare(Random random, boolean coherent) {
    String turns =
        String.format(
            Locale.ROOT,
            ", channels: [{before: measure, qubits: [1], axis: X, angle: %f}, {after: measure,"
                + " qubits: [1], axis: Y, angle: %f}, {after: measure, qubits: [1], acts_on: [0],"
                + " axis: Z, angle: %f}]",
            random.doubles(3, -0.15, 0.15).boxed().toArray());
    return "{preparation: 0.005, readout: 0.02, instruments: ["
        + half("10", random)
        + ", "
        + half("01", random)
        + "]"
        + (coherent ? turns : "")
        + "}";
  }

  /** Every other instrument is coherent. */
  private static double[] pValues(String options, long shots, int instruments) {
    SimulatedExperiment simulation =
        new SimulatedExperiment(
            "independence", "gadget: cnot-measure\n" + options, List.of(0, 1), shots);
    Random random = new Random(1);
    return IntStream.range(0, instruments)
        .mapToDouble(seed -> pValue(simulation.run(measureAndPrepare(random, seed % 2 == 1), seed)))
        .toArray();
  }

  @Test
  void measureAndPrepareInstrumentsGiveUniformPValues() {
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovTest(
                    new UniformRealDistribution(), pValues("twirls: 8", 30_000, 30)))
        .isGreaterThan(0.01);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({"design: tuned,1000000", "twirls: 8,30000", "'design: published\ntwirls: 20',240000"})
  void theTestRejectsTwoToEightPerCentOf200(String options, long shots) {
    double[] pValues = pValues(options, shots, 200);
    long rejected = Arrays.stream(pValues).filter(pValue -> pValue < 0.05).count();
    System.out.println(
        "rejected "
            + rejected
            + " of 200; "
            + Arrays.stream(pValues).filter(pValue -> pValue < 0.5).count()
            + " below 0.5");
    assertThat(rejected).isBetween(4L, 16L);
  }

  @Test
  void theCorrelatedExampleIsRejectedWithItsKnownCorrelations() {
    Section plan =
        Document.of("plan", TextFiles.read(Prerequisites.shared("plans/cnot-measure.yaml"), 1))
            .root();
    String errors =
        plan
            .get("backend")
            .section()
            .get("noise")
            .section()
            .get("instruments")
            .items()
            .get(0)
            .section()
            .get("errors")
            .section()
            .entries()
            .stream()
            .map(entry -> entry.key() + ": " + entry.text())
            .collect(joining(", "));
    SimulatedExperiment simulation =
        new SimulatedExperiment(
            "independence", "{gadget: cnot-measure, twirls: 16}", List.of(0, 1), 200_000);
    SiteResult result =
        simulation.run(
            "{readout: 0.02, instruments: [{measured: [1], spectators: [0], errors: {"
                + errors
                + "}}]}",
            1);
    assertThat(pValue(result)).isLessThan(1e-15);
    Map.of("I", 0.008007, "X", 0.004845, "Y", 0.004854, "Z", 0.006442)
        .forEach(
            (letter, known) -> {
              Finding.Estimate found =
                  SimulatedExperiment.estimate(result, "correlation:" + letter);
              assertThat(found.value()).isCloseTo(known, within(4 * found.standardError()));
            });
    assertThat(simulation.design().expectedError().orElseThrow())
        .isCloseTo(
            SimulatedExperiment.estimate(result, "correlation:I").standardError(),
            withinPercentage(35));
  }

  @Test
  void aLeakingQubitIsNeverSaidToPass() {
    SiteResult result =
        new SimulatedExperiment(
                "independence", "{gadget: cnot-measure, twirls: 8}", List.of(0, 1), 8000)
            .run("{two_qubit: 0.05, mid_circuit: {leakage: 0.02}}", 1);
    assertThat(result.metric("p_value").orElseThrow().meaning()).doesNotContain("no sign");
    assertThat(result.metric("measurement_error")).isEmpty();
  }

  @Test
  void aPerfectMeasurementPasses() {
    assertThat(
            pValue(
                new SimulatedExperiment(
                        "independence", "{gadget: measure, twirls: 8}", List.of(0), 10_000)
                    .run("{readout: 0}", 1)))
        .isGreaterThan(0.5);
  }
}
