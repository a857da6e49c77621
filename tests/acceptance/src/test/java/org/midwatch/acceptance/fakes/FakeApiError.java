package org.midwatch.acceptance.fakes;

/** A request that the service answers with an error status. */
final class FakeApiError extends RuntimeException {
  final int status;
  final int code;

  FakeApiError(int status, String message) {
    this(status, status, message);
  }

  FakeApiError(int status, int code, String message) {
    super(message);
    this.status = status;
    this.code = code;
  }

  static void require(boolean holds, String rule) {
    if (!holds) {
      throw new FakeApiError(400, rule);
    }
  }

  static FakeApiError notFound(String what) {
    return new FakeApiError(404, what + " was not found");
  }
}
