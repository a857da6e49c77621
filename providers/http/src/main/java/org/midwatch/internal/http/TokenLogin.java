package org.midwatch.internal.http;

import okhttp3.Headers;
import org.jspecify.annotations.Nullable;

/** Holds a short-lived token, and signs in for another when it is refused or about to expire. */
public abstract class TokenLogin {
  private @Nullable String token;

  /** A new token. Never fails as {@code AMBIGUOUS}: asking for a token creates no job. */
  protected abstract String signIn();

  /** The headers of a request that carries this token. */
  protected abstract Headers headers(String token);

  protected boolean isExpiring() {
    return false;
  }

  /** May throw, if a new token is refused too. If it does not, the caller gets that reply. */
  protected void onSecondRefusal() {}

  protected final synchronized String token() {
    if (token == null || isExpiring()) {
      token = signIn();
    }
    return token;
  }

  final synchronized void discardToken() {
    token = null;
  }
}
