package org.midwatch.internal.stim;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.midwatch.circuit.input.InputException;
import org.midwatch.internal.detectors.DetectionEvents;

/** Reads Stim's {@code 01}, {@code hits} and {@code dets} shots, which have a line each. */
final class TextShotReader {
  private static final int END = -1;
  private static final int BYTE_ORDER_MARK = 0xfeff;

  private final Path file;
  private final ShotLayout layout;
  private final Reader text;
  private final ShotCollector collector;
  private final char[] buffer = new char[1 << 16];
  private int position;
  private int filled;
  private int current;

  /** The bits in the first line of a {@code 01} file. */
  private long firstWidth;

  TextShotReader(Path file, ShotLayout layout, InputStream bytes) throws IOException {
    this.file = file;
    this.layout = layout;
    this.collector = new ShotCollector(file, layout);
    InputStream in = new BufferedInputStream(bytes);
    in.mark(1);
    // PowerShell redirects output as UTF-16, whose mark starts with 0xfe or 0xff.
    boolean utf16 = in.read() >= 0xfe;
    in.reset();
    this.text = new InputStreamReader(in, utf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8);
    do {
      advance();
    } while (current == BYTE_ORDER_MARK);
  }

  DetectionEvents read01() throws IOException {
    while (skipBlankLines()) {
      long width = 0;
      for (; (current | 1) == '1'; width++) {
        if (width < layout.widest()) {
          collector.put((int) width, current & 1);
        }
        advance();
      }
      skipSpaces();
      if (current != END && !acceptLineEnd()) {
        throw unexpected("a line of 0s and 1s");
      }
      requireWidth(width);
      collector.endShot();
    }
    if (firstWidth > layout.bits()) {
      collector.markAppended();
    }
    return collector.finish();
  }

  private void requireWidth(long width) {
    if (collector.shots() == 0) {
      firstWidth = width;
      if (width != layout.bits() && width != layout.widest()) {
        throw problem(
            "its width is "
                + width
                + ", but "
                + layout.expectation()
                + "; "
                + ShotLayout.CHECK_CIRCUIT);
      }
    } else if (width != firstWidth) {
      throw problem(
          "its width is %d, but that of the shots before it is %d; %s"
              .formatted(
                  width,
                  firstWidth,
                  current == END && width < firstWidth
                      ? "the file seems cut, so copy it again or remove this last line"
                      : "keep the shots of one circuit in a file"));
    }
  }

  DetectionEvents readHits() throws IOException {
    String form = "numbers with commas between, as in 3,17";
    while (current != END) {
      skipSpaces();
      if (!acceptLineEnd()) {
        do {
          skipSpaces();
          set("bit ", 0, layout.widest(), form);
          skipSpaces();
        } while (accept(','));
        if (!acceptLineEnd()) {
          throw unexpected(form);
        }
      }
      collector.endShot();
    }
    return collector.finish();
  }

  DetectionEvents readDets() throws IOException {
    String form = layout.noun() + " as in 'shot " + layout.prefix() + "0'";
    while (skipBlankLines()) {
      if (!(accept('s') && accept('h') && accept('o') && accept('t'))) {
        throw unexpected(form);
      }
      for (skipSpaces(); !acceptLineEnd(); skipSpaces()) {
        if (accept(layout.prefix())) {
          set(String.valueOf(layout.prefix()), 0, layout.bits(), form);
        } else if (layout.prefix() == 'D' && accept('L')) {
          set("L", layout.bits(), layout.appendable(), form);
        } else {
          throw unexpected(form);
        }
      }
      collector.endShot();
    }
    return collector.finish();
  }

  /** Reads a number, and sets that bit of a range. */
  private void set(String label, int first, int count, String form) throws IOException {
    if (current < '0' || current > '9') {
      throw unexpected(form);
    }
    long index = 0;
    for (; current >= '0' && current <= '9'; advance()) {
      index = Math.min(index * 10 + current - '0', Integer.MAX_VALUE);
    }
    if (current == END) {
      throw unexpected(form);
    }
    if (index >= count) {
      throw problem(
          "it names "
              + label
              + index
              + ", but "
              + layout.expectation()
              + "; "
              + ShotLayout.CHECK_CIRCUIT);
    }
    if (collector.isSet(first + (int) index)) {
      throw problem(
          "it names "
              + label
              + index
              + " twice; list each bit once, and each shot on its own line");
    }
    collector.put(first + (int) index, 1);
  }

  private InputException unexpected(String form) {
    if (current == END) {
      return problem(
          "the file ends within this shot; copy it again if it was cut, or else end its last line");
    }
    String found =
        current > ' ' && current < 127 ? "'" + (char) current + "'" : "character " + current;
    return problem(
        "found "
            + found
            + " where a shot has "
            + form
            + "; check that the file's ending names its format");
  }

  private InputException problem(String causeAndCure) {
    return new InputException(file + ", shot " + (collector.shots() + 1), causeAndCure);
  }

  private boolean skipBlankLines() throws IOException {
    do {
      skipSpaces();
    } while (acceptLineEnd());
    return current != END;
  }

  private void skipSpaces() throws IOException {
    while (current == ' ' || current == '\t') {
      advance();
    }
  }

  private boolean acceptLineEnd() throws IOException {
    boolean returned = accept('\r');
    return accept('\n') || returned;
  }

  private boolean accept(char expected) throws IOException {
    boolean found = current == expected;
    if (found) {
      advance();
    }
    return found;
  }

  private void advance() throws IOException {
    if (position >= filled) {
      filled = text.read(buffer);
      position = 0;
    }
    current = filled > 0 ? buffer[position++] : END;
  }
}
