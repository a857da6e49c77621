package org.midwatch.app.internal.resultfiles;

/** Which end of a written record is bit 0. */
public enum BitOrder {
  LEFT,
  RIGHT
}
