package org.example.spool;

import org.midwatch.science.gadget.Gadget;
import org.midwatch.science.learnability.Notation;
import org.midwatch.science.learnability.PatternGraph;

/** Uses the science as a library: says whether each product of fidelities can be learned. */
public final class Questions {
  private Questions() {}

  public static void main(String[] products) {
    Gadget check = Gadget.parse("check", "qubit[2] q; bit c; cx q[0], q[1]; c = measure q[1];");
    PatternGraph graph = PatternGraph.of(check);
    Notation notation = new Notation(graph);
    for (String product : products) {
      boolean learnable = graph.isLearnable(notation.product("an argument", product));
      System.out.println(product + (learnable ? " is learnable" : " depends on the gauge"));
    }
  }
}
