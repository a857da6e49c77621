package org.midwatch.app.internal.records;

import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.List;

/**
 * Sites of one experiment that ran together, and how to analyse their circuits.
 *
 * @param number its place among the run's groups
 * @param definition a digest of the options that fix what the experiment's metrics mean
 * @param skipped placements with a part out of order; listed with an experiment's first group
 * @param unmeasured working qubits that the run never measures mid-circuit, though this experiment
 *     is on all sites; listed with its first group, and absent from the manifests of release 0.1.0
 */
public record SiteGroup(
    int number,
    String experiment,
    String protocol,
    String definition,
    List<List<Integer>> sites,
    List<List<Integer>> skipped,
    @JsonSetter(nulls = Nulls.AS_EMPTY) List<Integer> unmeasured,
    String blueprint) {}
