package org.midwatch.app.internal.store;

import java.util.List;

/**
 * Sites of one experiment that ran together, and how to analyse their circuits.
 *
 * @param number its place among the run's groups
 * @param definition a digest of the options that fix what the experiment's metrics mean
 * @param skipped placements with a part out of order; listed with an experiment's first group
 */
public record SiteGroup(
    int number,
    String experiment,
    String protocol,
    String definition,
    List<List<Integer>> sites,
    List<List<Integer>> skipped,
    String blueprint) {}
