package org.midwatch.internal.input;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.nio.file.Path;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.input.TextFiles;

/** Reads JSON that other programs wrote and people may have edited. */
public final class JsonFiles {
  private static final ObjectMapper MAPPER =
      JsonMapper.builder()
          // Python writes NaN for a failed calibration.
          .enable(
              JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
              JsonReadFeature.ALLOW_TRAILING_COMMA,
              JsonReadFeature.ALLOW_JAVA_COMMENTS)
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .build();

  private JsonFiles() {}

  public static JsonNode read(Path file, int maxMebibytes) {
    return parse(file.toString(), TextFiles.read(file, maxMebibytes));
  }

  /**
   * Parses text; a refusal names the line and column but quotes nothing, as the text may be secret.
   */
  public static JsonNode parse(String name, String text) {
    try {
      return MAPPER.readTree(text);
    } catch (JsonProcessingException e) {
      if (e instanceof StreamConstraintsException) {
        throw new InputException(
            name,
            "this JSON nests over 1000 deep, or has a huge number or text; check that it is the"
                + " right file");
      }
      JsonLocation at = e.getLocation();
      String cause =
          e.getOriginalMessage().startsWith("Duplicate field")
              ? "a key is given twice"
              : "this is not valid JSON";
      throw new InputException(
          at == null ? name : name + ":" + at.getLineNr() + ":" + at.getColumnNr(),
          cause + "; mend it there, or write the file again from its source");
    }
  }
}
