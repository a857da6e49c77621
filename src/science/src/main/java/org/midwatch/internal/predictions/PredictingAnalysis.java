package org.midwatch.internal.predictions;

import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.twirl.Twirl;

/** An analysis that can say, from a blueprint and a twirl alone, what a circuit should record. */
public interface PredictingAnalysis extends Analysis {
  IdealRecord idealRecord(int circuit, Twirl twirl, int bits);
}
