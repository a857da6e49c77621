package org.midwatch.app.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.github.tomakehurst.wiremock.WireMockServer;
import com.github.tomakehurst.wiremock.client.WireMock;
import com.github.tomakehurst.wiremock.core.WireMockConfiguration;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.midwatch.app.Main;
import org.midwatch.app.testing.CliHarness;

/** Input past each stated limit is refused, in a process with a heap of 256 MB. */
class InputLimitsTest {
  private static final String PLAN =
      "backend: {provider: simulator, qubits: 2}\n"
          + "experiments: [{protocol: mcm-cb, gadget: measure, sites: [0], design: published,"
          + " max_depth: 2, twirls: 8, shots: 4000}]\n";

  private record Case(String words, List<Object> command) {
    Case(String words, Object... command) {
      this(words, List.of(command));
    }
  }

  /**
   * Runs each line of standard input as a command, and prints how it ended and how long it took.
   */
  public static void main(String[] arguments) throws IOException {
    CliHarness cli = new CliHarness(Path.of(arguments[0]));
    cli.environment().putAll(System.getenv());
    for (String line : new String(System.in.readAllBytes(), UTF_8).lines().toList()) {
      long start = System.nanoTime();
      CliHarness.Outcome outcome = cli.midwatch((Object[]) line.split("\t", -1));
      System.out.printf(
          Locale.ROOT,
          "exit %d in %.2f s: %s%n",
          outcome.exit(),
          (System.nanoTime() - start) / 1e9,
          (outcome.err() + outcome.out()).replace('\n', ' '));
    }
  }

  @Test
  void eachIsRefusedWithItsLimit(@TempDir Path folder) throws Exception {
    CliHarness cli = new CliHarness(folder);
    Path plan = cli.write("plan.yaml", PLAN);
    Path huge = folder.resolve("huge.qasm");
    try (RandomAccessFile sparse = new RandomAccessFile(huge.toFile(), "rw")) {
      sparse.setLength(3L << 30);
    }
    cli.midwatch("export", plan, "--out", folder.resolve("out")).expecting(0);
    String aliases =
        IntStream.range(1, 40)
            .mapToObj(
                level -> "a%d: &a%<d [%s]\n".formatted(level, ("*a" + (level - 1) + ",").repeat(9)))
            .collect(Collectors.joining("", "a0: &a0 [0]\n", ""));
    Function<String, Object[]> simulate =
        text ->
            new Object[] {
              "simulate",
              cli.write("c" + text.length() + ".qasm", text),
              "--plan",
              plan,
              "--shots",
              1,
              "--out",
              folder.resolve("s.b8")
            };
    BiFunction<String, String, Path> planWith =
        (usual, other) -> cli.write(other.hashCode() + ".yaml", PLAN.replace(usual, other));
    WireMockServer vendor = vendorWithEndlessReplies();
    cli.environment().put("KEY", "made-up-key");
    List<Case> cases =
        List.of(
            new Case("limit of 2 MiB", "check", huge),
            new Case("limit of 1 MiB", "learnability", huge),
            new Case("limit of 32 MiB", "drift", huge),
            new Case("limit of 512 MiB", "import", folder.resolve("out"), huge),
            new Case(
                "limit of 256 MiB",
                "simulate",
                huge,
                "--plan",
                plan,
                "--shots",
                1,
                "--out",
                folder.resolve("s.b8")),
            new Case(
                "limit of 32 MiB",
                "check",
                planWith.apply(
                    "qubits: 2", "calibration: {configuration: huge.qasm, properties: huge.qasm}")),
            new Case("30", "check", cli.write("deep.yaml", "a: " + "[".repeat(100_000))),
            new Case(
                "1000",
                "import",
                folder.resolve("out"),
                cli.write("deep.json", "[".repeat(100_000))),
            new Case("200", "check", cli.write("aliases.yaml", aliases)),
            new Case("4,096", "check", planWith.apply("qubits: 2", "qubits: 1e9")),
            new Case("1,000", "check", planWith.apply("max_depth: 2", "max_depth: 1e9")),
            new Case("1,000,000,000", "check", planWith.apply("shots: 4000", "shots: 1e15")),
            new Case(
                "10 million shots",
                "import",
                folder.resolve("out"),
                cli.write("many.json", "{\"c000000\": {\"0x0\": 2000000000}}")),
            new Case("4096", simulate.apply("qubit[99999999] q;")),
            new Case("20,000,000 steps", simulate.apply("while (true) {}")),
            new Case(
                "20,000,000 steps",
                simulate.apply(
                    "qubit[6] q; gate g(t) a, b, c, d, e, f { rx(t) a; cx a, b; cx b, c; cx c, d;"
                        + " cx d, e; cx e, f; } for int i in [1:999999] g(i) q[0], q[1], q[2],"
                        + " q[3], q[4], q[5];")),
            new Case("200 terms", simulate.apply("def f() { f(); } f();")),
            new Case("500,000 words", simulate.apply("def f() {" + ";".repeat(600_000))),
            new Case("200 terms", simulate.apply("qubit q; rz(" + "(".repeat(100_000))),
            new Case(
                "2000000 operations", simulate.apply("qubit[2] q;\n" + "x q;\n".repeat(1_100_000))),
            new Case(
                "sent a reply of over",
                "run",
                planWith.apply(
                    "simulator, qubits: 2",
                    "ibm, device: ibm_tiny, api_key: '${KEY}', instance: 'crn:v1:bluemix:public:quantum-computing:us-east:a/1:2::', api_url: '%1$s', iam_url: '%1$s'"
                        .formatted("http://127.0.0.1:" + vendor.port()))));

    try {
      ProcessBuilder builder = cli.process(folder);
      builder
          .command()
          .set(builder.command().indexOf(Main.class.getName()), InputLimitsTest.class.getName());
      builder.command().add(1, "-Xmx256m");
      builder.redirectInput(
          cli.write(
                  "commands",
                  cases.stream()
                      .map(
                          each ->
                              each.command().stream()
                                  .map(String::valueOf)
                                  .collect(Collectors.joining("\t")))
                      .collect(Collectors.joining("\n")))
              .toFile());
      assertThat(builder.start().waitFor()).isZero();
    } finally {
      vendor.stop();
    }

    List<String> endings =
        Files.readAllLines(folder.resolve("process.log")).stream()
            .map(line -> line.replace(folder.toString(), ""))
            .toList();
    endings.forEach(System.out::println);
    assertThat(endings)
        .zipSatisfy(
            cases,
            (ending, each) ->
                assertThat(ending)
                    .contains(each.words())
                    .startsWith(each.command().contains("run") ? "exit 1" : "exit 2"));
  }

  private static WireMockServer vendorWithEndlessReplies() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      for (int mebibyte = 0; mebibyte < 300; mebibyte++) {
        out.write(new byte[1 << 20]);
      }
    }
    WireMockServer server =
        new WireMockServer(
            WireMockConfiguration.options()
                .bindAddress("127.0.0.1")
                .dynamicPort()
                .gzipDisabled(true));
    server.start();
    server.stubFor(
        WireMock.any(WireMock.anyUrl())
            .willReturn(
                WireMock.ok()
                    .withHeader("Content-Encoding", "gzip")
                    .withBody(packed.toByteArray())));
    return server;
  }
}
