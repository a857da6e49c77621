package org.midwatch.science.internal.protocols.qirb;

import java.util.List;

/**
 * What is stored with a circuit, site by site.
 *
 * @param onTwin empty if no twin ran it
 */
record ExpectedParities(List<ExpectedParity> targets, List<ExpectedParity.Reading> onTwin) {}
