package org.midwatch.internal.numpy;

/** An array that cannot be read. The message gives the cause, and quotes none of the data. */
public final class DamagedArray extends RuntimeException {
  DamagedArray(String cause) {
    super(cause);
  }

  static DamagedArray corrupt() {
    return new DamagedArray("the array's data are cut or corrupt");
  }

  static void unless(boolean sound, String cause) {
    if (!sound) {
      throw new DamagedArray(cause);
    }
  }
}
