package org.midwatch.app.internal.web;

/** A request that gets an error page, or an error in JSON. */
final class Refusal extends RuntimeException {
  private final int status;

  Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  static Refusal noSuch(String thing) {
    return new Refusal(404, "There is no such " + thing + ".");
  }

  int status() {
    return status;
  }
}
