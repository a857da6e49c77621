package org.midwatch.internal.stim;

import java.util.List;

/** One line of a circuit. */
record StimInstruction(int line, List<StimOperation> operations) {}
