package org.midwatch.app.internal.store;

import java.util.Optional;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** What one experiment learned about one site. */
public record ExperimentResult(String experiment, String protocol, SiteResult site) {
  public Optional<Metric> headline() {
    return site.metric(site.headline());
  }
}
