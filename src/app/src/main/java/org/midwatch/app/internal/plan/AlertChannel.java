package org.midwatch.app.internal.plan;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.midwatch.circuit.input.Problems;
import org.midwatch.circuit.input.Section;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.http.HttpAddresses;

/**
 * Somewhere to send alerts. Its variables are read only when a message goes out, so that checks and
 * dry runs need none of them.
 *
 * @param name its key in the outbox
 */
public record AlertChannel(String name, Type type, Section keys) {
  /** The kinds of channel. */
  public enum Type {
    MAIL,
    SLACK,
    WEBHOOK
  }

  /** How a connection to a mail server is protected, and the port that usually goes with it. */
  public enum Security {
    STARTTLS(587),
    TLS(465),
    NONE(25);

    private final int usualPort;

    Security(int usualPort) {
      this.usualPort = usualPort;
    }
  }

  static AlertChannel read(Setting entry) {
    Section keys = entry.section();
    Type type = keys.get("type").oneOf(Type.class);
    AlertChannel channel =
        new AlertChannel(
            keys.find("name").map(PlanNames::read).orElse(type.name().toLowerCase(Locale.ROOT)),
            type,
            keys.without("type", "name"));
    Problems problems = new Problems();
    switch (type) {
      case MAIL -> channel.checkMail(problems);
      case SLACK -> {
        problems.check(() -> channel.keys.allowOnly("url"));
        // Whoever has the address can post to the channel.
        problems.check(() -> keys.get("url").secret());
      }
      case WEBHOOK -> {
        problems.check(() -> channel.keys.allowOnly("url", "secret"));
        problems.check(() -> ifLiteral(keys.get("url"), HttpAddresses::read));
        problems.check(() -> keys.find("secret").ifPresent(Setting::secret));
      }
    }
    problems.throwIfAny();
    return channel;
  }

  public Security security() {
    return keys.find("security")
        .map(setting -> setting.oneOf(Security.class))
        .orElseGet(
            () ->
                givenPort().equals(Optional.of(Security.TLS.usualPort))
                    ? Security.TLS
                    : Security.STARTTLS);
  }

  public int port() {
    return givenPort().orElseGet(() -> security().usualPort);
  }

  /** The addresses under a key, whether they are a list or one line with commas. */
  public List<String> addresses(String key) {
    return keys.get(key).items().stream().flatMap(item -> addressesIn(item).stream()).toList();
  }

  private Optional<Integer> givenPort() {
    return keys.find("port").map(AlertChannel::portIn);
  }

  private void checkMail(Problems problems) {
    problems.check(
        () -> keys.allowOnly("host", "port", "security", "user", "password", "from", "to"));
    problems.check(() -> keys.get("host").written());
    problems.check(
        () -> keys.find("port").ifPresent(port -> ifLiteral(port, AlertChannel::portIn)));
    problems.check(
        () ->
            keys.find("security")
                .ifPresent(given -> ifLiteral(given, setting -> setting.oneOf(Security.class))));
    for (String key : List.of("from", "to")) {
      problems.check(
          () -> {
            if (keys.get(key).items().isEmpty()) {
              throw keys.get(key).problem(key + " is empty; give an address");
            }
            keys.get(key).items().forEach(item -> ifLiteral(item, AlertChannel::addressesIn));
          });
    }
    if (keys.find("user").isPresent() || keys.find("password").isPresent()) {
      problems.check(() -> keys.get("user").written());
      problems.check(() -> keys.get("password").secret());
    }
  }

  private static int portIn(Setting setting) {
    return setting.integer(1, 65_535);
  }

  private static List<String> addressesIn(Setting setting) {
    List<String> addresses =
        Pattern.compile("[,;]").splitAsStream(setting.text()).map(String::strip).toList();
    if (addresses.isEmpty()
        || !addresses.stream()
            .allMatch(address -> address.matches("([^<>@\\p{Cc}]*<)?[^\\s<>@]+@[^\\s<>@]+>?"))) {
      throw setting.problem(
          setting.key()
              + " is '"
              + setting.written()
              + "'; it must be a mail address, such as lab@example.org");
    }
    return addresses;
  }

  private static void ifLiteral(Setting setting, Consumer<Setting> check) {
    if (!setting.written().contains("${")) {
      check.accept(setting);
    }
  }
}
