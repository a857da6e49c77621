package org.midwatch.internal.codes;

import org.midwatch.internal.detectors.DetectionEvents;
import org.midwatch.internal.stim.StimCircuit;

/** A protocol that {@code fit} lists, for the shots of a Stim circuit. No plan can name it. */
public interface CodeProtocol {
  String name();

  /** The fewest shots that give an error bar. */
  int fewestShots();

  CodeResult analyse(StimCircuit circuit, DetectionEvents shots);
}
