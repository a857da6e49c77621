package org.midwatch.app.internal.exchange;

/** Which end of a written bit string is bit 0. */
public enum BitOrder {
  LEFT,
  RIGHT;

  /** The digits as a number is written, with the first at the right. */
  String asNumeral(String digits) {
    return this == RIGHT ? digits : new StringBuilder(digits).reverse().toString();
  }
}
