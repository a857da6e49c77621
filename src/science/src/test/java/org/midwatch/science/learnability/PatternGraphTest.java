package org.midwatch.science.learnability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.midwatch.science.gadget.BuiltInGadget;
import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.internal.engines.gauge.HeadlineRate;

class PatternGraphTest {
  private static PatternGraph graph(String names) {
    return PatternGraph.of(
        Stream.of(names.split(" ", -1))
            .map(name -> BuiltInGadget.named(name).orElseThrow().gadget())
            .toList());
  }

  @ParameterizedTest
  @CsvSource({
    "measure,4,3,1",
    "measure-reset,4,3,1",
    "measure-spectator,16,14,2",
    "cnot-measure,16,13,3",
    "zz-check,64,57,7",
    "zzzz-check,1024,993,31",
    "bell-measure,16,13,3",
    "cnot,16,14,2",
    "cz,16,14,2",
    "swap,16,15,1",
    "cnot swap,32,30,2"
  })
  void theKnownDimensionsComeOutWithTheirBases(String names, int edges, int learnable, int gauge) {
    PatternGraph graph = graph(names);
    assertThat(List.of(graph.edgeCount(), graph.learnableDimension(), graph.gaugeDimension()))
        .containsExactly(edges, learnable, gauge);
    assertThat(CycleBasis.of(graph).chains())
        .hasSize(learnable - graph.gadgets().size())
        .allMatch(graph::isLearnable);
    assertThat(graph.gaugePatterns())
        .hasSize(gauge)
        .noneMatch(pattern -> graph.isLearnable(graph.cut(pattern)));
  }

  @Test
  void directedCyclesSpanOnlySevenDimensionsOfABellMeasurement() {
    CycleBasis basis = CycleBasis.of(graph("bell-measure"));
    assertThat(basis.directed()).hasSize(7 - 1);
    assertThat(basis.ratios()).hasSize(6);
  }

  @Property(seed = "1", tries = 40)
  void cyclesAndCutsTogetherSpanAllEdgesOfAnyGadget(@ForAll long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("qubit[3] q; bit[3] c; id q;");
    for (int count = random.nextInt(8); count > 0; count--) {
      int qubit = random.nextInt(3);
      text.append(
          "%s q[%d]; cx q[%d], q[%d];"
              .formatted(
                  random.nextBoolean() ? "h" : "s",
                  qubit,
                  qubit,
                  (qubit + 1 + random.nextInt(2)) % 3));
    }
    IntStream.range(0, random.nextInt(4))
        .forEach(qubit -> text.append("c[%d] = measure q[%d];".formatted(qubit, qubit)));
    PatternGraph graph = PatternGraph.of(Gadget.parse("random", text.toString()));
    CycleBasis basis = CycleBasis.of(graph);
    double[][] rows =
        Stream.concat(basis.chains().stream(), graph.gaugePatterns().stream().map(graph::cut))
            .map(graph::firstOrder)
            .toArray(double[][]::new);

    assertThat(basis.chains()).allMatch(graph::isLearnable);
    assertThat(basis.directed()).allMatch(graph::isDirectedCycle);
    assertThat(rows.length).isEqualTo(63);
    assertThat(new SingularValueDecomposition(MatrixUtils.createRealMatrix(rows)).getRank())
        .isEqualTo(63);
  }

  @ParameterizedTest
  @CsvSource({
    "cnot-measure,I11,true",
    "cnot-measure,X11,true",
    "cnot-measure,I00+Z00,true",
    "cnot-measure,I01 Z01 I10 Z10,true",
    "cnot-measure,I00,false",
    "cnot-measure,I01,false",
    "zz-check,II00 ZZ00,true",
    "zz-check,XX00 YY00,true",
    "zz-check,II00,false",
    "cnot,II,true"
  })
  void sumsOfRatesAreLearnableAsThePaperProves(String gadget, String sum, boolean learnable) {
    PatternGraph graph = graph(gadget);
    assertThat(graph.isLearnable(graph.rateSum(new Notation(graph).sum("test", sum))))
        .isEqualTo(learnable);
  }

  @ParameterizedTest
  @CsvSource({
    "cnot-measure,Z01 X00,true",
    "cnot-measure,z01,false",
    "cnot-measure,I00 I11 / I01 I10,true",
    "cnot swap,cnot:XX swap:XI / cnot:XI,false",
    "cnot,XI XX,true"
  })
  void productsAreLearnableExactlyWhenTheyClose(String gadgets, String product, boolean learnable) {
    Notation notation = new Notation(graph(gadgets));
    assertThat(notation.obstacle(notation.product("test", product)).isEmpty()).isEqualTo(learnable);
  }

  @ParameterizedTest
  @CsvSource({
    "measure,1 - rate(00)",
    "cnot-measure,1 - rate(I00) - rate(Z00)",
    "zz-check,1 - rate(II00) - rate(ZZ00)",
    "measure-spectator,1 - rate(I00)"
  })
  void theHeadlineLeavesOutOnlyTheMeasuredStabilisers(String gadget, String formula) {
    assertThat(HeadlineRate.of(graph(gadget)).formula(graph(gadget))).isEqualTo(formula);
  }

  @Test
  void aWrongLabelIsRefusedWithTheRightForm() {
    assertThatThrownBy(() -> new Notation(graph("cnot-measure")).product("p.yaml:3", "Z1"))
        .hasMessageContaining("p.yaml:3: 'Z1'")
        .hasMessageContaining("as in Z01");
  }
}
