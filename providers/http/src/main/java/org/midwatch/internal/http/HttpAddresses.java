package org.midwatch.internal.http;

import okhttp3.HttpUrl;
import org.midwatch.circuit.input.Setting;

/** Addresses from a plan. Secrets travel to them, so they must be HTTPS or on this machine. */
public final class HttpAddresses {
  private HttpAddresses() {}

  public static HttpUrl read(Setting setting) {
    HttpUrl url = HttpUrl.parse(setting.text());
    if (url == null
        || !(url.isHttps() || isLoopback(url))
        || !url.username().isEmpty()
        || !url.password().isEmpty()) {
      throw setting.problem(
          setting.key()
              + " must be an https:// address with no user name or password in it; http:// is"
              + " allowed only for this machine");
    }
    return url;
  }

  /** One that reads a variable is checked when it is used, since a dry run works with none set. */
  public static void checkIfLiteral(Setting setting) {
    if (!setting.written().contains("${")) {
      read(setting);
    }
  }

  public static boolean isLoopback(HttpUrl url) {
    return url.host().matches("localhost|::1|127(\\.\\d+){3}");
  }
}
