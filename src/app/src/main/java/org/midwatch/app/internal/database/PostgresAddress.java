package org.midwatch.app.internal.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.midwatch.app.internal.host.Home;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.Secret;
import org.postgresql.PGProperty;
import org.postgresql.ds.PGSimpleDataSource;

/**
 * Reads a PostgreSQL URL as psql or JDBC spells it, and never repeats it: it may hold a password.
 */
final class PostgresAddress {
  private static final Pattern URL =
      Pattern.compile(
          "(?i)(?:jdbc:)?postgres(?:ql)?://(?:(?<user>[^:/@?]*)(?::(?<password>[^/?]*))?@)?(?<hosts>[\\w.,:\\[\\]-]+)/(?<name>[^/?@]+)(?:\\?(?<options>.*))?");
  private static final Pattern HOST =
      Pattern.compile("(?<host>\\[[\\p{XDigit}:]+]|[\\w.-]+)(?::(?<port>\\d{1,5}))?");
  private static final int USUAL_PORT = 5432;
  // A server that is frozen still takes connections, and would be waited for without end.
  private static final int LOGIN_SECONDS = 20;
  private static final int SILENCE_SECONDS = 300;

  private PostgresAddress() {}

  static PGSimpleDataSource read(Secret url) {
    Matcher parts = matched(URL, url.reveal().strip());
    List<Matcher> hosts =
        Pattern.compile(",")
            .splitAsStream(parts.group("hosts"))
            .map(host -> matched(HOST, host))
            .toList();
    PGSimpleDataSource source = new PGSimpleDataSource();
    source.setServerNames(hosts.stream().map(host -> host.group("host")).toArray(String[]::new));
    source.setPortNumbers(hosts.stream().mapToInt(PostgresAddress::port).toArray());
    source.setDatabaseName(decoded(parts.group("name")));
    Optional.ofNullable(parts.group("user"))
        .map(PostgresAddress::decoded)
        .ifPresent(source::setUser);
    Optional.ofNullable(parts.group("password"))
        .map(PostgresAddress::decoded)
        .ifPresent(source::setPassword);
    source.setApplicationName("midwatch");
    source.setTcpKeepAlive(true);
    source.setReWriteBatchedInserts(true);
    // A pooler may give the next transaction a connection that lacks a prepared statement.
    source.setPrepareThreshold(0);
    source.setLoginTimeout(LOGIN_SECONDS);
    source.setSocketTimeout(SILENCE_SECONDS);
    Optional.ofNullable(parts.group("options")).stream()
        .flatMap(Pattern.compile("&")::splitAsStream)
        .forEach(option -> set(source, option));
    return source;
  }

  private static void set(PGSimpleDataSource source, String option) {
    int equals = option.indexOf('=');
    PGProperty property = equals < 0 ? null : PGProperty.forName(option.substring(0, equals));
    if (property == null) {
      throw new InputException(
          Home.DATABASE_VARIABLE,
          "the PostgreSQL driver does not know one of the options after '?'; use its names, such as"
              + " sslmode and currentSchema");
    }
    source.setProperty(property, decoded(option.substring(equals + 1)));
  }

  private static int port(Matcher host) {
    int port = Optional.ofNullable(host.group("port")).map(Integer::parseInt).orElse(USUAL_PORT);
    if (port < 1 || port > 65_535) {
      throw malformed();
    }
    return port;
  }

  private static Matcher matched(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw malformed();
    }
    return matcher;
  }

  private static String decoded(String text) {
    try {
      return URLDecoder.decode(text.replace("+", "%2B"), UTF_8);
    } catch (IllegalArgumentException e) {
      throw malformed();
    }
  }

  private static InputException malformed() {
    return new InputException(
        Home.DATABASE_VARIABLE,
        "this is not a PostgreSQL URL; write postgresql://USER:PASSWORD@HOST:PORT/DATABASE, with"
            + " %25 for %, %2F for / and %3F for ? in the password");
  }
}
