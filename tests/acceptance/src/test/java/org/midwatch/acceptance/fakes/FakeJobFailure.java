package org.midwatch.acceptance.fakes;

/** Why a job that was accepted did not complete, with the vendor's code. */
final class FakeJobFailure extends RuntimeException {
  final int code;

  FakeJobFailure(int code, String reason) {
    super(reason);
    this.code = code;
  }

  static void require(boolean holds, int code, String rule) {
    if (!holds) {
      throw new FakeJobFailure(code, rule);
    }
  }
}
