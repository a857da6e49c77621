package org.midwatch.acceptance.fakes;

/** A request that the service answers with an error status. */
final class HttpError extends RuntimeException {
  final int status;
  final int code;

  HttpError(int status, String message) {
    this(status, status, message);
  }

  HttpError(int status, int code, String message) {
    super(message);
    this.status = status;
    this.code = code;
  }

  static void require(boolean holds, String rule) {
    if (!holds) {
      throw new HttpError(400, rule);
    }
  }

  static HttpError notFound(String what) {
    return new HttpError(404, what + " was not found");
  }
}
