package org.midwatch.app.internal.history;

/**
 * One number of a lab's own history.
 *
 * @param time as the file has it
 * @param device empty if the file names none, or only one
 * @param site whatever tells this series from others of the metric; may be empty
 * @param standardError 0 if it is not known
 */
record Sample(
    String place,
    String time,
    String device,
    String metric,
    String site,
    double value,
    double standardError) {
  String name() {
    return (device.isEmpty() ? "" : device + " ")
        + metric
        + (metric.isEmpty() || site.isEmpty() ? "" : ":")
        + site;
  }

  /** What its direction is decided by. */
  String quantity() {
    return metric.isEmpty() ? site : metric;
  }
}
