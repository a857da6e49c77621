package org.midwatch.app.internal.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import okhttp3.ConnectionPool;
import okhttp3.HttpUrl;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import org.midwatch.app.internal.alerts.Digest;
import org.midwatch.app.internal.output.JsonOutput;
import org.midwatch.app.internal.plan.AlertChannel;
import org.midwatch.app.internal.signing.HmacSignatures;
import org.midwatch.circuit.input.Setting;
import org.midwatch.internal.http.HttpAddresses;

/** Posts a digest to Slack or to a webhook, and calls a heartbeat's address. */
final class WebhookSender {
  private static final OkHttpClient CLIENT =
      new OkHttpClient.Builder()
          .followRedirects(false)
          .connectionPool(new ConnectionPool(0, 1, TimeUnit.SECONDS))
          .readTimeout(Duration.ZERO)
          .callTimeout(Duration.ofSeconds(20))
          .build();
  // Statuses that reject this body, so that other digests may still be accepted.
  private static final Set<Integer> ABOUT_BODY = Set.of(400, 413, 422, 500);

  private record SlackMessage(String text, boolean mrkdwn, boolean unfurlLinks) {}

  private WebhookSender() {}

  static void slack(AlertChannel channel, Digest digest) throws DeliveryException {
    // Slack reads <!channel> and the like as commands.
    String text =
        (digest.headline() + "\n\n" + digest.text())
            .replace("&", "&amp;")
            .replace("<", "&lt;")
            .replace(">", "&gt;");
    post(channel, new Request.Builder(), JsonOutput.write(new SlackMessage(text, false, false)));
  }

  static void webhook(AlertChannel channel, Digest digest, Instant now) throws DeliveryException {
    String body = JsonOutput.write(digest);
    String seconds = Long.toString(now.getEpochSecond());
    Request.Builder request =
        new Request.Builder()
            .header("Midwatch-Digest", digest.id())
            .header("Midwatch-Timestamp", seconds);
    channel
        .keys()
        .find("secret")
        .ifPresent(
            secret ->
                request.header(
                    "Midwatch-Signature",
                    "sha256=" + HmacSignatures.of(secret.secret(), seconds + "." + body)));
    post(channel, request, body);
  }

  static void get(Setting address) throws DeliveryException {
    call(address, new Request.Builder(), "alerts.heartbeat");
  }

  private static void post(AlertChannel channel, Request.Builder request, String body)
      throws DeliveryException {
    request.post(
        RequestBody.create(body.getBytes(UTF_8), MediaType.get("application/json; charset=utf-8")));
    call(channel.keys().get("url"), request, "the channel's url");
  }

  // Only the host is ever named: the rest of the address, and so any reply, may hold a secret.
  private static void call(Setting address, Request.Builder request, String key)
      throws DeliveryException {
    HttpUrl url = HttpAddresses.read(address);
    request.url(url);
    try (Response response = CLIENT.newCall(request.build()).execute()) {
      if (!response.isSuccessful()) {
        throw new DeliveryException(
            url.host()
                + " answered with status "
                + response.code()
                + "; check "
                + key
                + ", and the receiver",
            ABOUT_BODY.contains(response.code()));
      }
    } catch (IOException e) {
      throw new DeliveryException(
          url.host()
              + " cannot be reached ("
              + e.getClass().getSimpleName()
              + "); check "
              + key
              + ", and the network",
          false);
    }
  }
}
