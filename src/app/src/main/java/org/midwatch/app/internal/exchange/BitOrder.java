package org.midwatch.app.internal.exchange;

/** Which end of a written bit string is bit 0. */
public enum BitOrder {
  LEFT,
  RIGHT
}
