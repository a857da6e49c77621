package org.midwatch.internal.http;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Comparator;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import okhttp3.Call;
import okhttp3.ConnectionPool;
import okhttp3.EventListener;
import okhttp3.MediaType;
import okhttp3.OkHttpClient;
import okhttp3.Request;
import okhttp3.RequestBody;
import okhttp3.Response;
import okio.BufferedSink;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.provider.ProviderException;
import org.midwatch.circuit.provider.ProviderException.Kind;

/** Sends each request exactly once, bounds the reply, and keeps secrets out of messages. */
public class VendorHttp implements AutoCloseable {
  /** What a request may do at the other end. */
  public enum Effect {
    HARMLESS,
    CREATES_JOB;

    // IBM's own client gives a submission this long. One given up sooner may yet become a job.
    Duration readTimeout() {
      return Duration.ofMinutes(this == CREATES_JOB ? 15 : 5);
    }

    Kind whenUnsure() {
      return this == CREATES_JOB ? Kind.AMBIGUOUS : Kind.PASSING;
    }
  }

  // A reply is held as bytes, as text and as a tree, so a small heap lowers the limit.
  private static final long MAX_REPLY_MEBIBYTES =
      Math.min(256, (Runtime.getRuntime().maxMemory() >> 20) / 4);
  private static final int LONGEST_QUOTE = 600;

  private final Set<String> secrets = ConcurrentHashMap.newKeySet();
  // Made at the first request, since loading the trusted certificates would slow every dry run.
  private @Nullable OkHttpClient client;

  /** A JSON body that OkHttp cannot send again of its own accord, as it would after some 503s. */
  public static RequestBody json(JsonNode body) {
    byte[] bytes = body.toString().getBytes(StandardCharsets.UTF_8);
    return new RequestBody() {
      @Override
      public MediaType contentType() {
        return MediaType.get("application/json");
      }

      @Override
      public long contentLength() {
        return bytes.length;
      }

      @Override
      public boolean isOneShot() {
        return true;
      }

      @Override
      public void writeTo(BufferedSink sink) throws IOException {
        sink.write(bytes);
      }
    };
  }

  /** Notes a secret, so that {@link #quote} removes it. Returns it. */
  public String conceal(String secret) {
    if (!secret.isBlank()) {
      secrets.add(secret);
    }
    return secret;
  }

  /** A vendor's words made fit for a message: one short line without any concealed secret. */
  public String quote(String text) {
    String safe = text;
    for (String secret :
        secrets.stream().sorted(Comparator.comparing(String::length).reversed()).toList()) {
      safe = safe.replace(secret, "(secret)");
    }
    safe = safe.replaceAll("[\\s\\p{Cc}]+", " ").strip();
    return safe.length() > LONGEST_QUOTE ? safe.substring(0, LONGEST_QUOTE) + "..." : safe;
  }

  /** The reply, whatever its status; throws {@link ProviderException} if no whole reply came. */
  public Reply send(Request request, Effect effect) {
    AtomicBoolean sent = new AtomicBoolean();
    EventListener sendListener =
        new EventListener() {
          @Override
          public void requestHeadersStart(Call call) {
            sent.set(true);
          }
        };
    String host = request.url().host();
    try (Response response =
        client()
            .newBuilder()
            .eventListener(sendListener)
            .readTimeout(effect.readTimeout())
            .build()
            .newCall(request)
            .execute()) {
      if (response.body().source().request((MAX_REPLY_MEBIBYTES << 20) + 1)) {
        throw new ProviderException(
            effect == Effect.CREATES_JOB ? Kind.AMBIGUOUS : Kind.FINAL,
            host
                + " sent a reply of over "
                + MAX_REPLY_MEBIBYTES
                + " MiB; check the address, and that Java may use 1 GB of memory");
      }
      return new Reply(response.code(), response.headers(), response.body().string());
    } catch (IOException e) {
      String cause =
          " ("
              + quote(Objects.requireNonNullElse(e.getMessage(), e.getClass().getSimpleName()))
              + ")";
      throw sent.get()
          ? new ProviderException(
              effect.whenUnsure(), "the reply from " + host + " was lost" + cause)
          : new ProviderException(Kind.PASSING, host + " cannot be reached" + cause);
    }
  }

  @Override
  public synchronized void close() {
    if (client != null) {
      client.connectionPool().evictAll();
    }
  }

  private synchronized OkHttpClient client() {
    if (client == null) {
      client =
          new OkHttpClient.Builder()
              .retryOnConnectionFailure(false)
              .followRedirects(false)
              // A kept connection that has gone stale would make a submission ambiguous for
              // nothing.
              .connectionPool(new ConnectionPool(0, 1, TimeUnit.SECONDS))
              .connectTimeout(Duration.ofSeconds(20))
              .writeTimeout(Duration.ofMinutes(2))
              .callTimeout(Duration.ofMinutes(15))
              .build();
    }
    return client;
  }
}
