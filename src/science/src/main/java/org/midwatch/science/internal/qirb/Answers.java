package org.midwatch.science.internal.qirb;

import java.util.List;

/**
 * What is stored with a circuit, site by site.
 *
 * @param onTwin empty if no twin ran it
 */
record Answers(List<Target> targets, List<Target.Reading> onTwin) {}
