package org.midwatch.app.internal.web;

/** A request that gets an error page, or an error in JSON. */
final class HttpError extends RuntimeException {
  private final int status;

  HttpError(int status, String message) {
    super(message);
    this.status = status;
  }

  static HttpError noSuch(String thing) {
    return new HttpError(404, "There is no such " + thing + ".");
  }

  int status() {
    return status;
  }
}
