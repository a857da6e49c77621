package org.midwatch.app.internal.store;

import java.util.List;

/**
 * Sites of one experiment that ran together, and how to analyse their circuits.
 *
 * @param number its place among the run's groups
 */
public record SiteGroup(
    int number, String experiment, String protocol, List<List<Integer>> sites, String blueprint) {}
