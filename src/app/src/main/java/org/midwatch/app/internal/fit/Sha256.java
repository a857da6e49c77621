package org.midwatch.app.internal.fit;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.midwatch.circuit.shots.ShotTable;

/** A digest of texts and shots. */
final class Sha256 {
  private final MessageDigest digest;

  Sha256() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  Sha256 add(String line) {
    digest.update((line + "\n").getBytes(UTF_8));
    return this;
  }

  Sha256 add(ShotTable table) {
    add(table.shots() + " " + table.bits());
    int words = ShotTable.wordsFor(table.shots());
    ByteBuffer row = ByteBuffer.allocate(words * Long.BYTES);
    for (int bit = 0; bit < table.bits(); bit++) {
      for (int word = 0; word < words; word++) {
        row.putLong(word * Long.BYTES, table.word(bit, word));
      }
      digest.update(row.array());
    }
    return this;
  }

  String hex() {
    return HexFormat.of().formatHex(digest.digest());
  }
}
