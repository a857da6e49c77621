package org.midwatch.ibm;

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
final class CompressedData {
  private CompressedData() {}

  /** Writes bytes that may be far too many to hold before they are compressed. */
  @FunctionalInterface
  interface Content {
    void writeTo(OutputStream out) throws IOException;
  }

  static String encode(Content content) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new BufferedOutputStream(new DeflaterOutputStream(packed))) {
      content.writeTo(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return Base64.getEncoder().encodeToString(packed.toByteArray());
  }

  /** Reads to the end of the stream, where zlib's checksum is, but never far past the limit. */
  static byte[] decode(JsonNode base64, long mostBytes) {
    try (InputStream in =
        new InflaterInputStream(
            new ByteArrayInputStream(Base64.getDecoder().decode(base64.asText())))) {
      byte[] bytes = in.readNBytes((int) Math.min(mostBytes + 1, Integer.MAX_VALUE));
      DamagedResult.unless(bytes.length <= mostBytes, "the data unpack to more than was asked for");
      return bytes;
    } catch (IOException | IllegalArgumentException e) {
      throw new DamagedResult("the compressed data are cut or corrupt");
    }
  }
}
