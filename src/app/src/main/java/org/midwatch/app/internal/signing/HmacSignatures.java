package org.midwatch.app.internal.signing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.util.HexFormat;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.midwatch.circuit.input.Secret;

/** Proofs that a text comes from someone who knows a secret. */
public final class HmacSignatures {
  private static final String ALGORITHM = "HmacSHA256";

  private HmacSignatures() {}

  /** HMAC-SHA256, in hexadecimal. */
  public static String of(Secret secret, String text) {
    try {
      Mac mac = Mac.getInstance(ALGORITHM);
      mac.init(new SecretKeySpec(secret.reveal().getBytes(UTF_8), ALGORITHM));
      return HexFormat.of().formatHex(mac.doFinal(text.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException("every Java has " + ALGORITHM, e);
    }
  }
}
