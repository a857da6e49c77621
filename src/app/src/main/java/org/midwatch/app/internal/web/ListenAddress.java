package org.midwatch.app.internal.web;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Optional;
import org.midwatch.app.internal.host.Host;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Secret;

/** Where the dashboard listens, and its access token. Only loopback may do without one. */
public record ListenAddress(InetAddress address, int port, Optional<Secret> token) {
  private static final String VARIABLE = "MIDWATCH_TOKEN";
  private static final int SHORTEST_TOKEN = 16;

  public static ListenAddress of(String bind, long port, Host host) {
    if (port > 65_535) {
      throw new InputException("--port", port + " is not a port; choose one up to 65535");
    }
    InetAddress address;
    try {
      address = InetAddress.getAllByName(bind)[0];
    } catch (UnknownHostException e) {
      throw new InputException(
          "--bind",
          "'" + bind + "' is not an address; give one of this machine's, or 0.0.0.0 for all");
    }
    Optional<String> token = host.variable(VARIABLE).map(String::strip);
    String cure =
        "set "
            + VARIABLE
            + " to at least "
            + SHORTEST_TOKEN
            + " random characters, as from 'openssl rand -hex 16'";
    if (token.isEmpty() && !address.isLoopbackAddress()) {
      throw new InputException(
          "--bind",
          "other machines can reach " + bind + ", so the dashboard needs a token; " + cure);
    }
    if (token.filter(text -> text.length() < SHORTEST_TOKEN).isPresent()) {
      throw new InputException(VARIABLE, "the token is short enough to guess; " + cure);
    }
    return new ListenAddress(address, (int) port, token.map(text -> new Secret(() -> text)));
  }

  /** What a browser should call this machine. */
  String name() {
    try {
      String name =
          address.isAnyLocalAddress()
              ? InetAddress.getLocalHost().getHostName()
              : address.getHostAddress();
      return name.contains(":") ? "[" + name + "]" : name;
    } catch (UnknownHostException e) {
      return "localhost";
    }
  }
}
