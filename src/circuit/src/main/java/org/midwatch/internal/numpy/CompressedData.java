package org.midwatch.internal.numpy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Bytes as IBM's JSON carries them: a zlib stream in base64. */
public final class CompressedData {
  private CompressedData() {}

  /** Writes bytes that may be far too many to hold before they are compressed. */
  @FunctionalInterface
  public interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  public static String encode(Content content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new BufferedOutputStream(new DeflaterOutputStream(packed))) {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  /** Reads to the end of the stream, where zlib's checksum is, but never far past the limit. */
  public static byte[] decode(JsonNode base64, long mostBytes) {
    try (InputStream in = open(base64)) {
      byte[] bytes = in.readNBytes((int) Math.min(mostBytes + 1, Integer.MAX_VALUE));
      DamagedArray.unless(bytes.length <= mostBytes, "the data unpack to more than was asked for");
      return bytes;
    } catch (IOException e) {
      throw DamagedArray.corrupt();
    }
  }

  static InputStream open(JsonNode base64) {
    try {
      return new InflaterInputStream(
          new ByteArrayInputStream(Base64.getDecoder().decode(base64.asText())));
    } catch (IllegalArgumentException e) {
      throw DamagedArray.corrupt();
    }
  }
}
