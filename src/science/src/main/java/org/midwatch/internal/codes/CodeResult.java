package org.midwatch.internal.codes;

import java.util.List;
import org.midwatch.internal.detectors.DetectorErrorModel;
import org.midwatch.science.result.SiteResult;

/**
 * What the shots of a code gave.
 *
 * @param sites the pool, and then each measured qubit
 * @param notes what was chosen for the user, and what holds for every site
 * @param places empty if the circuit gives none
 * @param model the one to decode with
 */
public record CodeResult(
    List<SiteResult> sites, List<String> notes, List<Place> places, DetectorErrorModel model) {
  /** Where a qubit is, in the circuit's own unit. */
  public record Place(int qubit, double x, double y) {}
}
