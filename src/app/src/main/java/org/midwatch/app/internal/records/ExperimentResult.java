package org.midwatch.app.internal.records;

import java.util.List;
import java.util.Optional;
import org.midwatch.science.result.Finding;
import org.midwatch.science.result.Metric;
import org.midwatch.science.result.SiteResult;

/** What one experiment learned about one site. */
public record ExperimentResult(String experiment, String protocol, SiteResult site) {
  /** The outcomes of the tests of hypotheses, which are shown beside the headline. */
  public List<Metric> tests() {
    return site.metrics().stream()
        .filter(metric -> metric.finding() instanceof Finding.PValue)
        .toList();
  }

  public Optional<Metric> headline() {
    return site.metric(site.headline());
  }

  /** Those of the site's highlights that were found. */
  public List<Metric> highlights() {
    return site.highlights().stream().flatMap(name -> site.metric(name).stream()).toList();
  }

  public static List<SiteResult> sitesOf(String experiment, List<ExperimentResult> results) {
    return results.stream()
        .filter(result -> result.experiment().equals(experiment))
        .map(ExperimentResult::site)
        .toList();
  }
}
