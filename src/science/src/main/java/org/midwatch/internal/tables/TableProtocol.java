package org.midwatch.internal.tables;

import org.midwatch.science.protocol.Protocol;

/** A protocol that {@code fit} lists. */
public interface TableProtocol extends Protocol {
  /** Starts on the rows of one device and date. */
  TableAnalysis tableAnalysis();
}
