package org.midwatch.circuit.input;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;

/** The one place where users' files become text, whatever editor or system saved them. */
public final class TextFiles {
  private static final int MEBIBYTE = 1 << 20;
  private static final char BYTE_ORDER_MARK = 0xfeff;
  private static final char NO_BREAK_SPACE = 0xa0;
  private static final char DOS_END_OF_FILE = 0x1a;

  private TextFiles() {}

  /** The file's text with Unix line ends and no byte-order mark. */
  public static String read(Path file, int maxMebibytes) {
    if (Files.isDirectory(file)) {
      throw new InputException(file.toString(), "this is a folder; name a file");
    }
    try (InputStream in = Files.newInputStream(file)) {
      int limit = maxMebibytes * MEBIBYTE;
      long size = Files.size(file);
      // A pipe has no size, and shows that it is too long only by being read.
      byte[] bytes = size > limit ? new byte[0] : in.readNBytes(limit + 1);
      if (Math.max(size, bytes.length) > limit) {
        throw new InputException(
            file.toString(),
            "the file is over the limit of "
                + maxMebibytes
                + " MiB; check that it is the right one");
      }
      Optional<String> format = BinaryFormats.describe(bytes);
      if (format.isPresent()) {
        throw new InputException(file.toString(), format.get());
      }
      String text = decode(bytes);
      if (text.indexOf(0) >= 0) {
        throw new InputException(
            file.toString(), "this is not a text file; save it as plain text, in UTF-8");
      }
      return text;
    } catch (NoSuchFileException e) {
      throw new InputException(file.toString(), "there is no such file; check the path");
    } catch (AccessDeniedException e) {
      throw new InputException(file.toString(), "the file may not be read; check its permissions");
    } catch (IOException e) {
      throw new InputException(
          file.toString(), "the file cannot be read (" + e.getMessage() + "); check the path");
    }
  }

  static String decode(byte[] bytes) {
    String text = decodeCharacters(bytes);
    int start = 0;
    while (start < text.length() && text.charAt(start) == BYTE_ORDER_MARK) {
      start++;
    }
    int end =
        text.length() > start && text.charAt(text.length() - 1) == DOS_END_OF_FILE
            ? text.length() - 1
            : text.length();
    return text.substring(start, end)
        .replace("\r\n", "\n")
        .replace('\r', '\n')
        .replace(NO_BREAK_SPACE, ' ');
  }

  private static String decodeCharacters(byte[] bytes) {
    if (bytes.length >= 2) {
      // Every format read here starts with an ASCII character, so a zero byte gives UTF-16 away.
      if ((bytes[0] == (byte) 0xff && bytes[1] == (byte) 0xfe)
          || (bytes[0] != 0 && bytes[1] == 0)) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
      if ((bytes[0] == (byte) 0xfe && bytes[1] == (byte) 0xff)
          || (bytes[0] == 0 && bytes[1] != 0)) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
    }
    // Byte by byte, since a file may have been added to by another editor. Only comments and names
    // can hold other than ASCII, so a wrong guess at the code page changes no number.
    Charset codePage = Charset.forName("windows-1252");
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out = CharBuffer.allocate(bytes.length);
    while (decoder.decode(in, out, true).isError()) {
      out.put(new String(new byte[] {in.get()}, codePage));
    }
    return out.flip().toString();
  }
}
