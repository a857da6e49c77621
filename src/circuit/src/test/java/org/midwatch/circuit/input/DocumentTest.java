package org.midwatch.circuit.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentTest {
  private static Setting value(String written) {
    return new Document("p.yaml", "\nkey: " + written, Path.of("plans"), Map.of("TOKEN", "hunter2"))
        .root()
        .get("key");
  }

  @ParameterizedTest
  @ValueSource(strings = {"100000", "1e5", "100_000", "100,000", "1.0E+5", "'100 000'", "100000.0"})
  void wholeNumbersAreReadAsTyped(String written) {
    assertThat(value(written).integer(1, 1_000_000)).isEqualTo(100_000);
  }

  @ParameterizedTest
  @ValueSource(strings = {"100.000", "1.5", "many", "1e999", "0", "500%", "1,5"})
  void doubtfulWholeNumbersAreRefused(String written) {
    assertThatThrownBy(() -> value(written).integer(1, 1_000_000))
        .hasMessageStartingWith("p.yaml:2: key is '" + written + "'");
  }

  @Test
  void percentagesTimesAndPathsAreUnderstood() {
    assertThat(value("0.5 %").probability()).isEqualTo(0.005);
    assertThat(value("1.5h").duration()).isEqualTo(Duration.ofMinutes(90));
    assertThat(value("a\\b.json").path()).isEqualTo(Path.of("plans/a/b.json"));
  }

  @Test
  void bitStringsKeepTheirZeros() {
    assertThat(value("{01: 1, 0010: 2}").section().entries())
        .extracting(Setting::key)
        .containsExactly("01", "0010");
  }

  @Test
  void everyUnknownKeyIsNamedWithTheNearestRightOne() {
    Section section = Document.of("p.yaml", "Max-Depth: 1\nshot: 2\nsitse: 3").root();
    assertThatThrownBy(() -> section.allowOnly("max_depth", "shots", "sites"))
        .hasMessageMatching(
            "p.yaml:2: .*did you mean 'shots'\\?\np.yaml:3: .*did you mean 'sites'\\?");
  }

  @Test
  void aRepeatedKeyNamesBothLines() {
    assertThatThrownBy(() -> Document.of("p.yaml", "a: 1\nA: 2").root())
        .hasMessageMatching("p.yaml:2: .*p.yaml:1.*");
  }

  @Test
  void anchorsMergesAndTabbedJsonAreRead() {
    assertThat(
            Document.of("p", "a: &x {n: 1, m: 2}\nb: {<<: *x, m: 3}")
                .root()
                .get("b")
                .section()
                .get("n")
                .text())
        .isEqualTo("1");
    assertThat(Document.of("p", "{\n\t\"a\":\t[1,2]\n}").root().get("a").items()).hasSize(2);
  }

  @Test
  void secretsAreNeverQuoted() {
    assertThat(value("${TOKEN}").secret().reveal()).isEqualTo("hunter2");
    assertThatThrownBy(() -> value("hunter2").secret()).hasMessageNotContaining("hunter2");
    assertThatThrownBy(() -> value("${TOKEN}").probability()).hasMessageNotContaining("hunter2");
    assertThatThrownBy(() -> value("[hunter2"))
        .isInstanceOf(InputException.class)
        .hasMessageNotContaining("hunter2");
  }

  @Test
  void anUnsetVariableMattersOnlyWhenItIsRead() {
    Secret secret = value("${ABSENT}").secret();
    assertThatThrownBy(secret::reveal).hasMessageContaining("ABSENT, which is not set");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "windows-1252,false"
  })
  void everyEncodingGivesTheSameText(String charset, boolean marked) {
    byte[] bytes =
        ((marked ? Character.toString(0xfeff) : "") + "a: 5 µs\r\nb: é\r\n")
            .getBytes(Charset.forName(charset));
    assertThat(TextFiles.decode(bytes)).isEqualTo("a: 5 µs\nb: é\n");
  }

  @Test
  void oneStrayByteSpoilsNoOtherCharacter() {
    byte[] bytes = "5 µs, Z?rich".getBytes(StandardCharsets.UTF_8);
    bytes[8] = (byte) 0xfc;

    assertThat(TextFiles.decode(bytes)).isEqualTo("5 µs, Zürich");
  }
}
