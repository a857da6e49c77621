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
import java.util.Optional;
import java.util.Properties;
import javax.net.ssl.SSLException;
import org.jspecify.annotations.Nullable;
import org.midwatch.app.internal.alerts.Digest;
import org.midwatch.app.internal.plan.AlertChannel;
import org.midwatch.circuit.input.Setting;

/** Sends a digest as plain text by SMTP. */
final class MailSender {
  private static final String TIMEOUT_MILLIS = "20000";

  private MailSender() {}

  static void send(AlertChannel channel, Digest digest) throws DeliveryException {
    String host = channel.keys().get("host").text();
    Optional<String> user = channel.keys().find("user").map(Setting::text);
    Optional<String> password =
        channel.keys().find("password").map(setting -> setting.secret().reveal());
    Session session = Session.getInstance(settings(channel));
    try (Transport transport = session.getTransport("smtp")) {
      MimeMessage message = message(session, channel, digest);
      transport.connect(host, channel.port(), user.orElse(null), password.orElse(null));
      transport.sendMessage(message, message.getAllRecipients());
    } catch (AuthenticationFailedException e) {
      throw new DeliveryException(
          host + " refused the login; check the channel's user and password", false);
    } catch (MessagingException e) {
      // Trying again for the sake of one dead address would flood all the others.
      if (e instanceof SendFailedException partly
          && count(partly.getValidSentAddresses()) > 0
          && count(partly.getValidUnsentAddresses()) == 0) {
        return;
      }
      String detail = String.valueOf(e.getMessage());
      throw new DeliveryException(
          host
              + ":"
              + channel.port()
              + " did not take the mail ("
              + password.map(secret -> detail.replace(secret, "(secret)")).orElse(detail)
              + "); "
              + (e.getCause() instanceof SSLException
                  ? "check 'security', and that Java trusts the server's certificate"
                  : "check the channel's host, port, security and addresses"),
          e instanceof SendFailedException);
    }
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
