package org.midwatch.app.internal.fit;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.midwatch.app.internal.records.Chip;
import org.midwatch.app.internal.records.ExperimentResult;
import org.midwatch.internal.detectors.DetectorErrorModel;

/**
 * A protocol's analysis of data that were taken without Midwatch.
 *
 * @param source the file or folder that the user named
 * @param notes what was chosen for the user, and what holds for every result
 * @param model for a decoder, if the data are a code's
 */
public record Fit(
    String protocol,
    Path source,
    List<ExperimentResult> results,
    List<String> notes,
    Identity identity,
    Optional<Chip> chip,
    Optional<DetectorErrorModel> model) {
  /**
   * What a store needs to know of the data.
   *
   * @param definition a digest of what was measured, which names the history
   * @param shotDigest the same for the same shots, whatever files held them
   * @param date as the data give it
   */
  public record Identity(String definition, String shotDigest, long shots, Optional<String> date) {}

  public boolean isComplete() {
    return results.stream().allMatch(result -> result.site().complete());
  }
}
