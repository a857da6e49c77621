package org.midwatch.app.internal.delivery;

import jakarta.mail.AuthenticationFailedException;
import jakarta.mail.Message;
import jakarta.mail.MessagingException;
import jakarta.mail.SendFailedException;
import jakarta.mail.Session;
import jakarta.mail.Transport;
import jakarta.mail.internet.InternetAddress;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLException;
import org.eclipse.angus.mail.smtp.SMTPAddressFailedException;
import org.jspecify.annotations.Nullable;
import org.midwatch.app.internal.alerts.Digest;
import org.midwatch.app.internal.plan.AlertChannel;
import org.midwatch.circuit.input.Setting;

/** Sends a digest as plain text by SMTP. */
final class MailSender {
  private static final String TIMEOUT_MILLIS = "20000";
  private static final int FIRST_PERMANENT_CODE = 500;
  private static final int LONGEST_REASON = 300;

  private MailSender() {}

  static ChannelSender.Outcome send(AlertChannel channel, Digest digest) throws DeliveryException {
    String host = channel.keys().get("host").text();
    Optional<String> user = channel.keys().find("user").map(Setting::text);
    Optional<String> password =
        channel.keys().find("password").map(setting -> setting.secret().reveal());
    Session session = Session.getInstance(settings(channel));
    try (Transport transport = session.getTransport("smtp")) {
      MimeMessage message = message(session, channel, digest);
      transport.connect(host, channel.port(), user.orElse(null), password.orElse(null));
      transport.sendMessage(message, message.getAllRecipients());
      return ChannelSender.TAKEN;
    } catch (AuthenticationFailedException e) {
      throw new DeliveryException(
          host + " refused the login; check the channel's user and password", false);
    } catch (MessagingException e) {
      UnaryOperator<String> quote =
          text -> password.map(secret -> text.replace(secret, "(secret)")).orElse(text);
      Map<String, String> refused = refusals(e, quote);
      // Trying again for the sake of one dead address would flood all the others.
      if (e instanceof SendFailedException partly
          && count(partly.getValidSentAddresses()) > 0
          && count(partly.getValidUnsentAddresses()) + count(partly.getInvalidAddresses())
              <= refused.size()) {
        return new ChannelSender.Outcome(Optional.empty(), refused);
      }
      DeliveryException failure =
          new DeliveryException(
              host
                  + ":"
                  + channel.port()
                  + " did not take the mail ("
                  + quote.apply(String.valueOf(e.getMessage()))
                  + "); "
                  + (e.getCause() instanceof SSLException
                      ? "check 'security', and that Java trusts the server's certificate"
                      : "check the channel's host, port, security and addresses"),
              e instanceof SendFailedException);
      return new ChannelSender.Outcome(Optional.of(failure), refused);
    }
  }

  /** The server's words for each address that it refuses for good, or whose mailbox is full. */
  private static Map<String, String> refusals(
      MessagingException failure, UnaryOperator<String> quote) {
    Map<String, String> refused = new TreeMap<>();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof SMTPAddressFailedException one
          && one.getReturnCode() >= FIRST_PERMANENT_CODE) {
        String words =
            quote.apply(String.valueOf(one.getMessage())).replaceAll("[\\s\\p{Cc}]+", " ").strip();
        refused.put(
            one.getAddress().getAddress(),
            words.substring(0, Math.min(words.length(), LONGEST_REASON)));
      }
    }
    return refused;
  }

  private static int count(Object @Nullable [] addresses) {
    return addresses == null ? 0 : addresses.length;
  }

  private static Properties settings(AlertChannel channel) {
    Properties settings = new Properties();
    for (String wait : List.of("connectiontimeout", "timeout", "writetimeout")) {
      settings.setProperty("mail.smtp." + wait, TIMEOUT_MILLIS);
    }
    String startTls = Boolean.toString(channel.security() == AlertChannel.Security.STARTTLS);
    settings.setProperty("mail.smtp.starttls.enable", startTls);
    settings.setProperty("mail.smtp.starttls.required", startTls);
    settings.setProperty(
        "mail.smtp.ssl.enable", Boolean.toString(channel.security() == AlertChannel.Security.TLS));
    settings.setProperty("mail.smtp.ssl.checkserveridentity", "true");
    settings.setProperty("mail.smtp.sendpartial", "true");
    return settings;
  }

  private static MimeMessage message(Session session, AlertChannel channel, Digest digest)
      throws MessagingException {
    MimeMessage message =
        new MimeMessage(session) {
          // The same on every attempt, so that mail programs drop a copy.
          @Override
          protected void updateMessageID() throws MessagingException {
            setHeader("Message-ID", "<" + digest.id() + "@midwatch>");
          }
        };
    message.setFrom(address(channel.addresses("from").get(0)));
    for (String to : channel.addresses("to")) {
      message.addRecipient(Message.RecipientType.TO, address(to));
    }
    message.setSubject("[Midwatch] " + digest.headline(), "UTF-8");
    message.setSentDate(Date.from(Instant.parse(digest.time())));
    message.setHeader("Auto-Submitted", "auto-generated");
    message.setText(digest.text() + "\n", "UTF-8");
    message.saveChanges();
    return message;
  }

  private static InternetAddress address(String text) throws MessagingException {
    InternetAddress address = new InternetAddress(text);
    try {
      // Setting the name again encodes it for a header.
      address.setPersonal(address.getPersonal(), "UTF-8");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return address;
  }
}
