package org.midwatch.app.internal.web;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.HttpStatus;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.InstantSource;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import okhttp3.HttpUrl;
import org.jspecify.annotations.Nullable;
import org.midwatch.app.internal.signing.HmacSignatures;
import org.midwatch.circuit.input.Secret;

/** Decides who may read the dashboard, and that only its own pages may change anything. */
final class AccessControl {
  static final int UNAUTHORISED = 401;

  private static final int FORBIDDEN = 403;
  private static final Set<HandlerType> READING = Set.of(HandlerType.GET, HandlerType.HEAD);
  private static final String COOKIE = "midwatch";
  private static final Duration COOKIE_LIFE = Duration.ofDays(30);
  private static final Pattern SESSION = Pattern.compile("(\\d{1,18})\\.\\p{XDigit}+");
  private static final Pattern LOOPBACK =
      Pattern.compile("localhost|127(\\.\\d{1,3}){3}|\\[(::|(0:){7})1]");
  private static final Map<String, String> HEADERS =
      Map.of(
          "Content-Security-Policy",
          "default-src 'none'; style-src 'unsafe-inline'; img-src data:; form-action 'self';"
              + " frame-ancestors 'none'; base-uri 'none'",
          "X-Content-Type-Options",
          "nosniff",
          "Referrer-Policy",
          "same-origin",
          "Cache-Control",
          "no-store");

  private final Optional<Secret> token;
  private final List<HttpUrl> publicAddresses;
  private final InstantSource clock;
  // From the token if there is one, so that a form from one machine of a cluster suits the others.
  private final String csrfToken;

  /** The public addresses are those by which a proxy on this machine may be called. */
  AccessControl(Optional<Secret> token, List<HttpUrl> publicAddresses, InstantSource clock) {
    this.token = token;
    this.clock = clock;
    this.publicAddresses = publicAddresses;
    csrfToken =
        token
            .map(secret -> HmacSignatures.of(secret, "form"))
            .orElseGet(() -> UUID.randomUUID().toString());
  }

  /** Each form carries it in the field {@code proof}, and another site cannot read it. */
  String csrfToken() {
    return csrfToken;
  }

  void check(Context request) {
    HEADERS.forEach(request::header);
    if (request.path().equals("/healthz")) {
      return;
    }
    boolean posting = request.method().equals(HandlerType.POST);
    if (posting && !Set.of("same-origin", "").contains(header(request, "Sec-Fetch-Site"))) {
      throw new HttpError(
          FORBIDDEN, "That request came from another site, so nothing was changed.");
    }
    if (!READING.contains(request.method()) && isFromForeignOrigin(request)) {
      throw new HttpError(
          FORBIDDEN,
          "That request came from another site, so nothing was changed. If that is this dashboard"
              + " behind a proxy, give its address as a plan's alerts.dashboard.");
    }
    if (posting && request.path().equals("/login")) {
      return;
    }
    token.ifPresentOrElse(secret -> checkToken(request, secret), () -> checkName(request));
    if (posting && !same(request.formParam("proof"), csrfToken)) {
      throw new HttpError(
          FORBIDDEN,
          "That form is out of date or is not the dashboard's own, so nothing was changed. Load the"
              + " page again.");
    }
  }

  void logIn(Context request) {
    String given = Objects.requireNonNullElse(request.formParam("token"), "").strip();
    Secret secret =
        token
            .filter(known -> same(given, known.reveal()))
            .orElseThrow(() -> new HttpError(UNAUTHORISED, "That is not the token."));
    // Lax, so that a link in a mail opens without another login.
    request.header(
        "Set-Cookie",
        COOKIE
            + "="
            + session(secret, clock.instant().plus(COOKIE_LIFE).getEpochSecond())
            + "; Path=/; HttpOnly; SameSite=Lax; Max-Age="
            + COOKIE_LIFE.toSeconds()
            + (header(request, "X-Forwarded-Proto").equals("https") ? "; Secure" : ""));
    request.redirect(destination(request), HttpStatus.SEE_OTHER);
  }

  /** The dashboard's own page that a login leads on to. */
  static String destination(Context request) {
    String wanted =
        request.method().equals(HandlerType.POST) ? request.formParam("next") : request.path();
    return wanted != null && wanted.length() < 2000 && wanted.matches("/[a-z][\\w/-]*")
        ? wanted
        : "/";
  }

  /** A program sends no origin. A page of another site can set neither of the hosts' headers. */
  private boolean isFromForeignOrigin(Context request) {
    if (request.header("Origin") == null) {
      return false;
    }
    HttpUrl origin = HttpUrl.parse(header(request, "Origin"));
    if (origin == null) {
      return true;
    }
    // A proxy that ends TLS hides the scheme.
    Stream<HttpUrl> called =
        Stream.of("Host", "X-Forwarded-Host")
            .flatMap(
                name ->
                    Stream.ofNullable(
                        HttpUrl.parse(origin.scheme() + "://" + header(request, name))));
    return Stream.concat(called, publicAddresses.stream())
        .noneMatch(own -> own.host().equals(origin.host()) && own.port() == origin.port());
  }

  private void checkToken(Context request, Secret secret) {
    if (!same(header(request, "Authorization").replaceFirst("(?i)^bearer +", ""), secret.reveal())
        && !isLoggedIn(request, secret)) {
      throw new HttpError(UNAUTHORISED, "This dashboard needs its token.");
    }
  }

  // Another site could point its own name at 127.0.0.1, and so read these pages as its own.
  private void checkName(Context request) {
    String name = header(request, "Host").toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "");
    if (!LOOPBACK.matcher(name).matches()
        && publicAddresses.stream().noneMatch(address -> address.host().equals(name))) {
      throw new HttpError(
          FORBIDDEN,
          "Without a token, the dashboard answers only to localhost and to the address under a"
              + " plan's alerts.dashboard.");
    }
  }

  private boolean isLoggedIn(Context request, Secret secret) {
    Matcher cookie = SESSION.matcher(Objects.requireNonNullElse(request.cookie(COOKIE), ""));
    if (!cookie.matches()) {
      return false;
    }
    long end = Long.parseLong(cookie.group(1));
    return clock.instant().getEpochSecond() < end && same(cookie.group(), session(secret, end));
  }

  // The end is signed, since a copied cookie would not keep to its Max-Age.
  private static String session(Secret secret, long end) {
    return end + "." + HmacSignatures.of(secret, "session until " + end);
  }

  private static String header(Context request, String name) {
    return Objects.requireNonNullElse(request.header(name), "");
  }

  private static boolean same(@Nullable String given, String expected) {
    return given != null && MessageDigest.isEqual(given.getBytes(UTF_8), expected.getBytes(UTF_8));
  }
}
