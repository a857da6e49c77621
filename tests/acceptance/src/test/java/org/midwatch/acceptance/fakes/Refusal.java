package org.midwatch.acceptance.fakes;

/** A request that the service answers with an error status. */
final class Refusal extends RuntimeException {
  final int status;
  final int code;

  Refusal(int status, String message) {
    this(status, status, message);
  }

  Refusal(int status, int code, String message) {
    super(message);
    this.status = status;
    this.code = code;
  }

  static void require(boolean holds, String rule) {
    if (!holds) {
      throw new Refusal(400, rule);
    }
  }

  static Refusal notFound(String what) {
    return new Refusal(404, what + " was not found");
  }
}
