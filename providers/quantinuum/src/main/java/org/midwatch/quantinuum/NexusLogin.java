package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import okhttp3.Headers;
import okhttp3.Request;
import okhttp3.RequestBody;
import org.midwatch.circuit.input.Secret;
import org.midwatch.circuit.provider.AccountId;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.circuit.provider.Surroundings;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.TokenLogin;
import org.midwatch.internal.http.VendorHttp;
import org.midwatch.internal.http.VendorHttp.Effect;

/** Nexus's two cookies: a lasting refresh token, and the short-lived id token that it buys. */
final class NexusLogin extends TokenLogin {
  private static final String ID_COOKIE = "myqos_id=";
  private static final String REFRESH_COOKIE = "myqos_oat=";
  // 'qnx login' alone does nothing while the old token is valid.
  private static final String RENEW = "run 'qnx logout && qnx login'";
  // Long enough to span a holiday weekend, as only a person can sign in again.
  private static final Duration NOTICE = Duration.ofDays(7);

  private final QuantinuumSettings settings;
  private final QuantinuumHttp http;
  private final SavedTokens saved;
  private final Consumer<String> expiries;

  private Optional<String> refreshTokenFromPassword = Optional.empty();

  NexusLogin(QuantinuumSettings settings, QuantinuumHttp http, Surroundings surroundings) {
    this.settings = settings;
    this.http = http;
    saved = new SavedTokens(surroundings.userHome());
    expiries = surroundings.expiries();
  }

  @Override
  protected Headers headers(String token) {
    return Headers.of("Cookie", ID_COOKIE + token);
  }

  @Override
  protected void onSecondRefusal() {
    throw refusal();
  }

  private ProviderException refusal() {
    return new ProviderException(
        Kind.FINAL, "Nexus refused the sign-in, which may have expired; " + cure());
  }

  /** Empty if the id token does not say who has signed in. */
  Optional<AccountId> user() {
    return IdTokens.subject(token()).map(subject -> AccountId.of("Nexus user", subject));
  }

  /** Warns if the refresh token will soon expire and no password can replace it. */
  synchronized void warnOfExpiry() {
    if (settings.account().isPresent()) {
      return;
    }
    refreshToken()
        .flatMap(this::lifeLeft)
        .filter(left -> left.compareTo(NOTICE) < 0)
        .ifPresent(
            left ->
                expiries.accept(
                    "the Nexus refresh token expires in "
                        + (left.toDays() >= 2 ? left.toDays() + " days" : left.toHours() + " h")
                        + ", and runs will then stop; "
                        + cure()));
  }

  private Optional<Duration> lifeLeft(String refreshToken) {
    Request request =
        request("auth/tokens")
            .header("Cookie", REFRESH_COOKIE + refreshToken + "; " + ID_COOKIE + token())
            .build();
    try {
      return http.send(request, Effect.HARMLESS)
          .json()
          .map(body -> body.at("/token_status/ttl"))
          .filter(JsonNode::isNumber)
          .map(seconds -> Duration.ofSeconds(Math.max(0, seconds.asLong())));
    } catch (ProviderException e) {
      return Optional.empty(); // Tonight's run does not depend on the answer.
    }
  }

  @Override
  protected String signIn() {
    Optional<String> refreshToken = refreshToken();
    if (refreshToken.isEmpty() && settings.account().isEmpty()) {
      return saved
          .idToken()
          .map(this::wellFormed)
          .orElseThrow(
              () ->
                  settings
                      .section()
                      .problem(
                          "there is no Nexus sign-in under "
                              + saved.folder()
                              + "; run 'qnx login' as this user, or add 'refresh_token: ${NAME}'"));
    }
    return refreshToken
        .flatMap(this::refresh)
        .or(() -> settings.account().map(this::withPassword))
        .orElseThrow(this::refusal);
  }

  // A plan that names an account must not fall back on whoever last ran qnx.
  private Optional<String> refreshToken() {
    return refreshTokenFromPassword
        .or(() -> settings.refreshToken().map(Secret::reveal))
        .or(() -> settings.account().isPresent() ? Optional.empty() : saved.refreshToken())
        .map(this::wellFormed);
  }

  /** A new id token; empty if the refresh token is refused. */
  private Optional<String> refresh(String refreshToken) {
    Reply reply =
        http.send(
            request("auth/tokens/refresh")
                .header("Cookie", REFRESH_COOKIE + refreshToken)
                .post(RequestBody.EMPTY)
                .build(),
            Effect.HARMLESS);
    return reply.status() == 401
        ? Optional.empty()
        : Optional.of(cookie(reply, ID_COOKIE).orElseThrow(() -> http.loginFailure(reply)));
  }

  private String withPassword(QuantinuumSettings.Account account) {
    Reply reply =
        http.send(
            request("auth/login").post(VendorHttp.json(http.credentials(account))).build(),
            Effect.HARMLESS);
    String next = reply.json().map(body -> body.path("redirect_uri").asText()).orElse("");
    if (next.startsWith("/auth/mfa_challenge")) {
      throw new ProviderException(
          Kind.FINAL,
          "the Nexus account asks for a second factor; run 'qnx login', and remove email and"
              + " password from the plan");
    }
    if (next.startsWith("/auth/terms_challenge")) {
      throw new ProviderException(
          Kind.FINAL, "Nexus has new terms of use; sign in with a browser and accept them");
    }
    if (reply.status() == 401) {
      throw refusal();
    }
    refreshTokenFromPassword = cookie(reply, REFRESH_COOKIE);
    return cookie(reply, ID_COOKIE).orElseThrow(() -> http.loginFailure(reply));
  }

  // By hand, because a cookie jar keeps Secure cookies from a plain-HTTP endpoint on this machine.
  private Optional<String> cookie(Reply reply, String prefix) {
    return reply.headers().values("Set-Cookie").stream()
        .filter(header -> reply.isSuccess() && header.startsWith(prefix))
        .flatMap(header -> http.token(header.substring(prefix.length()).split(";", 2)[0]).stream())
        .reduce((earlier, later) -> later);
  }

  private String wellFormed(String token) {
    return http.token(token)
        .orElseThrow(
            () ->
                settings
                    .section()
                    .problem(
                        "the Nexus token holds a space or another character that no token has; "
                            + cure()));
  }

  private String cure() {
    if (settings.account().isPresent()) {
      return "check email and password";
    }
    return settings.refreshToken().isPresent()
        ? RENEW + " and put its new token in the variable that refresh_token names"
        : RENEW;
  }

  private Request.Builder request(String path) {
    return new Request.Builder().url(settings.address().newBuilder().addPathSegments(path).build());
  }
}
