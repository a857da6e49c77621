package org.midwatch.acceptance.fakes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HashSet;
import java.util.Set;
import java.util.UUID;

/** The credentials that a service has issued. */
final class IssuedTokens {
  private final Set<String> secrets;
  private final Set<String> live = new HashSet<>();
  private boolean refusesNextLogin;

  /** Notes each token in {@code secrets}. */
  IssuedTokens(Set<String> secrets) {
    this.secrets = secrets;
  }

  /** A secret that stays valid. */
  String lasting(String kind) {
    String secret = kind + "-" + UUID.nameUUIDFromBytes(kind.getBytes(UTF_8));
    secrets.add(secret);
    return secret;
  }

  String issue() {
    String token = lasting("token" + secrets.size());
    live.add(token);
    return token;
  }

  void check(String token) {
    if (!live.contains(token)) {
      throw new FakeApiError(401, "the token '" + token + "' has expired or is not valid");
    }
  }

  void expire(boolean loginToo) {
    live.clear();
    refusesNextLogin |= loginToo;
  }

  boolean admits(boolean credentialsMatch) {
    boolean admitted = credentialsMatch && !refusesNextLogin;
    refusesNextLogin = false;
    return admitted;
  }

  boolean refusesNextLogin() {
    return refusesNextLogin;
  }
}
