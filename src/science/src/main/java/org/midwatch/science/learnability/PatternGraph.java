package org.midwatch.science.learnability;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jgrapht.Graph;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.graph.DefaultDirectedGraph;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.patterns.SupportPatterns;
import org.midwatch.science.gadget.Gadget;

/**
 * The pattern transfer graph (Zhang et al., section IV B): a vertex for each support pattern, and
 * an edge for each fidelity. A function of the log fidelities is learnable exactly when it lies in
 * the cycle space. Edges are numbered by label, gadget after gadget.
 */
public final class PatternGraph {
  private static final double ROUNDING = 1e-12;

  private final List<Gadget> gadgets;
  private final int[] from;
  private final int[] to;
  // One edge for each ordered pair of patterns that has any: all that connectivity depends on.
  private final Graph<Integer, Integer> outline = new DefaultDirectedGraph<>(null, null, false);
  private final List<Set<Integer>> components;
  private final List<Set<Integer>> strongComponents;

  private PatternGraph(List<Gadget> gadgets) {
    this.gadgets = List.copyOf(gadgets);
    int edges = gadgets.size() * perGadget();
    from = new int[edges];
    to = new int[edges];
    IntStream.range(0, patternCount()).forEach(outline::addVertex);
    for (int edge = 0; edge < edges; edge++) {
      from[edge] = SupportPatterns.of(gadgetOf(edge).incoming(edge % perGadget()));
      to[edge] = SupportPatterns.of(gadgetOf(edge).outgoing(edge % perGadget()));
      if (from[edge] != to[edge]) {
        outline.addEdge(from[edge], to[edge], edge);
      }
    }
    components = new ConnectivityInspector<>(outline).connectedSets();
    strongComponents = new KosarajuStrongConnectivityInspector<>(outline).stronglyConnectedSets();
  }

  public static PatternGraph of(Gadget gadget) {
    return new PatternGraph(List.of(gadget));
  }

  /** The graph of a gate set, whose members act on the same qubits. */
  public static PatternGraph of(List<Gadget> gadgets) {
    for (Gadget gadget : gadgets) {
      if (gadget.qubits() != gadgets.get(0).qubits()) {
        throw new InputException(
            gadget.name(),
            "it has "
                + gadget.qubits()
                + " qubits and "
                + gadgets.get(0).name()
                + " has "
                + gadgets.get(0).qubits()
                + "; the members of a set must act on the same qubits");
      }
    }
    return new PatternGraph(gadgets);
  }

  public List<Gadget> gadgets() {
    return gadgets;
  }

  public int qubits() {
    return gadgets.get(0).qubits();
  }

  public int patternCount() {
    return 1 << qubits();
  }

  public int edgeCount() {
    return from.length;
  }

  public int from(int edge) {
    return from[edge];
  }

  public int to(int edge) {
    return to[edge];
  }

  /** The dimension of the cycle space, the trivial fidelities included. */
  public int learnableDimension() {
    return edgeCount() - gaugeDimension();
  }

  /** The dimension of the cut space, which no experiment sees. */
  public int gaugeDimension() {
    return patternCount() - components.size();
  }

  /** For a sum of rates this is decided at first order in the errors. */
  public boolean isLearnable(Quantity quantity) {
    return Arrays.stream(gaugeSensitivity(quantity)).allMatch(slope -> slope == 0);
  }

  /** How a quantity moves with the gauge of each pattern when there is little noise. */
  public double[] gaugeSensitivity(Quantity quantity) {
    return Arrays.stream(boundary(firstOrder(quantity)))
        .map(slope -> Math.abs(slope) < ROUNDING ? 0 : slope)
        .toArray();
  }

  /** The gradient of a quantity where there is no noise. */
  public double[] firstOrder(Quantity quantity) {
    double[] perfect = new double[edgeCount()];
    Arrays.fill(perfect, 1);
    return quantity.gradient(perfect);
  }

  /** For each pattern, the weight of the edges that enter it less that of those that leave. */
  public double[] boundary(double[] edgeWeights) {
    double[] boundary = new double[patternCount()];
    for (int edge = 0; edge < from.length; edge++) {
      if (from[edge] != to[edge]) {
        boundary[to[edge]] += edgeWeights[edge];
        boundary[from[edge]] -= edgeWeights[edge];
      }
    }
    return boundary;
  }

  /** What a gauge, a number for each pattern, adds to each log fidelity. */
  public double[] coboundary(double[] gauge) {
    double[] shifts = new double[edgeCount()];
    Arrays.setAll(shifts, edge -> gauge[to[edge]] - gauge[from[edge]]);
    return shifts;
  }

  /** The patterns whose cuts are a basis of the gauge: all but the lowest of each component. */
  public List<Integer> gaugePatterns() {
    return components.stream()
        .flatMap(component -> component.stream().sorted().skip(1))
        .sorted()
        .toList();
  }

  /** The cut around a pattern: the edges that enter it, over those that leave. */
  public Chain cut(int pattern) {
    return new Chain(
        edges(edge -> to[edge] == pattern && from[edge] != pattern),
        edges(edge -> from[edge] == pattern && to[edge] != pattern));
  }

  /**
   * Whether the pattern's component has edges on no directed cycle, which only open paths reach.
   */
  public boolean needsOpenPaths(int pattern) {
    return !components.contains(strongComponentOf(pattern));
  }

  /** Whether the edges, in this order, form a closed walk. */
  public boolean isDirectedCycle(Chain chain) {
    List<Integer> edges = chain.multiplied();
    return chain.divided().isEmpty()
        && IntStream.range(0, edges.size())
            .allMatch(step -> to[edges.get(step)] == from[edges.get((step + 1) % edges.size())]);
  }

  /** Whether this is the fidelity of the identity, which is 1 whatever the noise. */
  public boolean isTrivial(int edge) {
    return edge % perGadget() == 0;
  }

  /** The sum of the rates of these errors, which are numbered like the edges. */
  public RateSum rateSum(Set<Integer> errors) {
    double[] chosen = new double[edgeCount()];
    errors.forEach(error -> chosen[error] = 1);
    // The transform is symmetric, so it also turns a choice of rates into weights of fidelities.
    return new RateSum(rates(chosen));
  }

  /** The error rates of each gadget from its fidelities. */
  public double[] rates(double[] fidelities) {
    double[] rates = new double[edgeCount()];
    for (int first = 0; first < rates.length; first += perGadget()) {
      double[] own = Arrays.copyOfRange(fidelities, first, first + perGadget());
      System.arraycopy(gadgetOf(first).labels().rates(own), 0, rates, first, perGadget());
    }
    return rates;
  }

  /** An edge's label; in a set it follows its gadget's name, as in {@code cnot:XI}. */
  public String label(int edge) {
    return (gadgets.size() > 1 ? gadgetOf(edge).name() + ":" : "")
        + gadgetOf(edge).labels().name(edge % perGadget());
  }

  public List<Integer> edges(IntPredicate wanted) {
    return IntStream.range(0, edgeCount()).filter(wanted).boxed().toList();
  }

  Graph<Integer, Integer> outline() {
    return outline;
  }

  Set<Integer> strongComponentOf(int pattern) {
    return strongComponents.stream()
        .filter(component -> component.contains(pattern))
        .findFirst()
        .orElseThrow();
  }

  public Gadget gadgetOf(int edge) {
    return gadgets.get(edge / perGadget());
  }

  /** How many edges each gadget has. */
  public int perGadget() {
    return gadgets.get(0).labels().count();
  }
}
