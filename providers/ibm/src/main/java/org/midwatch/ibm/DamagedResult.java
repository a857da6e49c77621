package org.midwatch.ibm;

/** A result that does not fit what was sent. Its message quotes nothing of the reply. */
final class DamagedResult extends RuntimeException {
  DamagedResult(String cause) {
    super(cause);
  }

  static void unless(boolean sound, String cause) {
    if (!sound) {
      throw new DamagedResult(cause);
    }
  }
}
