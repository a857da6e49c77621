package org.midwatch.quantinuum;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.Locale;
import java.util.Optional;
import okhttp3.Headers;
import okhttp3.HttpUrl;
import okhttp3.Request;
import org.midwatch.circuit.input.Secret;
import org.midwatch.circuit.provider.AccountId;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;
import org.midwatch.internal.http.Reply;
import org.midwatch.internal.http.TokenLogin;
import org.midwatch.internal.http.VendorHttp;
import org.midwatch.internal.http.VendorHttp.Effect;

/** The direct API's tokens. Each sign-in gives a new refresh token, which stays in memory. */
final class DirectLogin extends TokenLogin {
  private static final int NEEDS_SECOND_FACTOR = 73;

  private final QuantinuumSettings settings;
  private final QuantinuumHttp http;

  private Optional<String> latestRefreshToken = Optional.empty();

  DirectLogin(QuantinuumSettings settings, QuantinuumHttp http) {
    this.settings = settings;
    this.http = http;
  }

  @Override
  protected Headers headers(String token) {
    return Headers.of("Authorization", token);
  }

  @Override
  protected void onSecondRefusal() {
    throw refusal();
  }

  private ProviderException refusal() {
    return new ProviderException(
        Kind.FINAL,
        "the endpoint refused the sign-in; "
            + (settings.account().isPresent()
                ? "check email and password"
                : "give a new refresh_token")
            + ", and note that those of Nexus do not work here");
  }

  @Override
  protected String signIn() {
    if (settings.refreshToken().isEmpty() && settings.account().isEmpty()) {
      throw settings
          .section()
          .problem(
              "the direct route has no credentials; add 'email' and 'password: ${NAME}', or"
                  + " 'refresh_token: ${NAME}'");
    }
    return latestRefreshToken
        .or(() -> settings.refreshToken().map(this::reveal))
        .flatMap(
            token -> exchange(JsonNodeFactory.instance.objectNode().put("refresh-token", token)))
        .or(() -> settings.account().map(http::credentials).flatMap(this::exchange))
        .orElseThrow(this::refusal);
  }

  /** Who has signed in, by the id token or else by the plan; empty if neither says. */
  Optional<AccountId> user() {
    return IdTokens.subject(token())
        .map(subject -> AccountId.of("Quantinuum user", subject))
        .or(
            () ->
                settings
                    .account()
                    .map(
                        account ->
                            AccountId.of(
                                "Quantinuum email address",
                                http.credentials(account)
                                    .path("email")
                                    .asText()
                                    .toLowerCase(Locale.ROOT))));
  }

  private String reveal(Secret refreshToken) {
    return http.token(refreshToken.reveal())
        .orElseThrow(
            () ->
                settings
                    .section()
                    .get("refresh_token")
                    .problem(
                        "refresh_token holds a space or another character that no token has; copy"
                            + " it again"));
  }

  /** A new id token; empty if the credentials are refused. */
  private Optional<String> exchange(JsonNode credentials) {
    HttpUrl url = settings.address().newBuilder().addPathSegment("login").build();
    Reply reply =
        http.send(
            new Request.Builder().url(url).post(VendorHttp.json(credentials)).build(),
            Effect.HARMLESS);
    JsonNode body = reply.json().orElse(MissingNode.getInstance());
    if (body.at("/error/code").asInt() == NEEDS_SECOND_FACTOR) {
      throw new ProviderException(
          Kind.FINAL,
          "the account asks for a second factor; sign in with the vendor's client, and give its"
              + " token as refresh_token");
    }
    if (reply.status() == 400 || reply.status() == 401) {
      return Optional.empty();
    }
    String token =
        http.token(body.path("id-token").asText(""))
            .filter(unused -> reply.isSuccess())
            .orElseThrow(() -> http.loginFailure(reply));
    latestRefreshToken = http.token(body.path("refresh-token").asText(""));
    return Optional.of(token);
  }
}
