package org.midwatch.internal.noisemodels;

import java.util.List;
import org.midwatch.science.protocol.Analysis;
import org.midwatch.science.result.SiteResult;

/** An analysis whose {@link #finish} also computes a noise model for each site. */
public interface NoiseModelAnalysis extends Analysis {
  /** The same results without their noise models, which can take a second a site. */
  List<SiteResult> finishWithoutNoiseModels();
}
