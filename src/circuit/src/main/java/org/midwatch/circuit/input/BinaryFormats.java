package org.midwatch.circuit.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.List;
import java.util.Optional;

/** Names the binary files that people give where text is wanted, by their first bytes. */
final class BinaryFormats {
  private record Format(String start, String name, String cure) {}

  private static final String SAVE_AS_CSV = "save the sheet as CSV";
  private static final List<Format> FORMATS =
      List.of(
          new Format(
              "(?s)PK\003\004.*(Content_Types|xl/|docProps/|opendocument).*",
              "a spreadsheet or other office document",
              SAVE_AS_CSV),
          new Format("(?s)\320\317\021\340.*", "an old Excel workbook", SAVE_AS_CSV),
          new Format(
              "(?s)PK\003\004.*\\.npy.*",
              "an archive of NumPy arrays",
              "write it as CSV with numpy.savetxt"),
          new Format(
              "(?s)PK\003\004.*", "a zip archive", "unpack it, and give the files that it holds"),
          new Format(
              "(?s)(\037\213|BZh\\d1AY|\3757zXZ|[(]\265\057\375).*",
              "a compressed file",
              "unpack it first"),
          new Format("(?s)\223NUMPY.*", "a NumPy array", "write it as CSV with numpy.savetxt"),
          new Format(
              "(?s)\211HDF.*", "an HDF5 file", "read it with h5py or pandas, and write it as CSV"),
          new Format(
              "(?s)(PAR1\025|ARROW1\000).*",
              "a Parquet or Arrow table",
              "read it with pandas, and write it with to_csv"),
          new Format(
              "(?s)\200[\002-\005].*",
              "a Python pickle",
              "load it in Python, and write it as JSON or CSV"),
          new Format(
              "(?s)MATLAB \\d\\.\\d MAT.*", "a MATLAB file", "write it as CSV with writetable"),
          new Format("(?s)SQLite format 3.*", "an SQLite database", "export the table as CSV"));

  private BinaryFormats() {}

  /** What the file is and how to convert it; empty if it is none of these. */
  static Optional<String> describe(byte[] bytes) {
    String start = new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1);
    return FORMATS.stream()
        .filter(format -> start.matches(format.start()))
        .findFirst()
        .map(format -> "this is " + format.name() + ", not a text file; " + format.cure());
  }
}
