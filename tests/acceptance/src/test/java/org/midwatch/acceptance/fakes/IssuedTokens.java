package org.midwatch.acceptance.fakes;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.HashSet;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** The credentials that a service has issued. */
final class IssuedTokens {
  private final Set<String> secrets;
  private final Set<String> live = new HashSet<>();
  private boolean refusesNextLogin;
  private String user = "physicist";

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

  /** Whether this is the credential or one derived from it. Its owner gets the next token. */
  boolean recognises(String credential, String offered) {
    user = offered.endsWith(FakeVendor.COLLEAGUE) ? "colleague" : "physicist";
    return Stream.of("", FakeVendor.RENEWED, FakeVendor.COLLEAGUE)
        .anyMatch(suffix -> offered.equals(credential + suffix));
  }

  /** In the form of a JSON web token. */
  String issue() {
    byte[] claims = JsonNodes.object("sub", user).toString().getBytes(UTF_8);
    String token =
        "e30."
            + Base64.getUrlEncoder().withoutPadding().encodeToString(claims)
            + "."
            + lasting("token" + secrets.size());
    secrets.add(token);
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
