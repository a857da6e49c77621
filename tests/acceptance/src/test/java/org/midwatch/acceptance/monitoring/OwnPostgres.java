package org.midwatch.acceptance.monitoring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jdbi.v3.core.Jdbi;
import org.midwatch.app.testing.LoopbackServers;
import org.midwatch.app.testing.NightlyPlan;
import org.midwatch.testing.Prerequisites;

/** A PostgreSQL server on loopback that a test may stop, and a PgBouncer in front of it. */
final class OwnPostgres implements AutoCloseable {
  private static final Path VERSIONS = Path.of("/usr/lib/postgresql");
  private static final Path PGBOUNCER = Path.of("/usr/sbin/pgbouncer");

  private final Path programs;
  private final Path folder;
  private final int port = LoopbackServers.freePort();
  private final List<Process> poolers = new ArrayList<>();
  private boolean running;

  OwnPostgres() throws IOException {
    Optional<Path> found = Optional.empty();
    if (Files.isDirectory(VERSIONS)) {
      try (Stream<Path> versions = Files.list(VERSIONS)) {
        found =
            versions
                .map(version -> version.resolve("bin"))
                .filter(bin -> Files.exists(bin.resolve("initdb")))
                .max(Comparator.naturalOrder());
      }
    }
    Prerequisites.require(found.isPresent(), "Debian's postgresql is not installed");
    programs = found.orElseThrow();
    folder = Files.createTempDirectory("midwatch-postgres");
    if (isRoot()) {
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("postgres"));
    }
    control("initdb", "-U", "midwatch", "-A", "trust", "-E", "UTF8", "--locale", "C", "--no-sync");
    start();
  }

  String url() {
    return url(port);
  }

  Jdbi connect() {
    return Jdbi.create("jdbc:postgresql://127.0.0.1:" + port + "/postgres?user=midwatch");
  }

  void start() {
    if (!running) {
      control(
          "pg_ctl",
          "start",
          "-w",
          "-l",
          folder + "/log",
          "-o",
          "-h 127.0.0.1 -p " + port + " -k '' -c fsync=off");
    }
    running = true;
  }

  void stop() {
    if (running) {
      control("pg_ctl", "stop", "-w", "-m", "fast");
    }
    running = false;
  }

  /** The URL of a pooler that gives each transaction another server connection if it can. */
  String behindPgBouncer() throws Exception {
    Prerequisites.require(Files.exists(PGBOUNCER), "Debian's pgbouncer is not installed");
    int own = LoopbackServers.freePort();
    Path users = Files.writeString(folder.resolve("users"), "\"midwatch\" \"\"\n");
    Path settings =
        Files.writeString(
            folder.resolve("pgbouncer.ini"),
            """
            [databases]
            postgres = host=127.0.0.1 port=%d
            [pgbouncer]
            listen_addr = 127.0.0.1
            listen_port = %d
            unix_socket_dir =
            auth_type = trust
            auth_file = %s
            pool_mode = transaction
            default_pool_size = 5
            server_round_robin = 1
            """
                .formatted(port, own, users));
    Path log = folder.resolve("pgbouncer.log");
    poolers.add(
        asOwner(List.of(PGBOUNCER.toString(), settings.toString()))
            .redirectOutput(log.toFile())
            .start());
    NightlyPlan.await("PgBouncer listens", () -> Files.readString(log).contains("process up"));
    return url(own);
  }

  @Override
  public void close() throws IOException {
    poolers.forEach(pooler -> pooler.destroyForcibly().onExit().join());
    stop();
    try (Stream<Path> files = Files.walk(folder)) {
      files.sorted(Comparator.reverseOrder()).forEach(file -> file.toFile().delete());
    }
  }

  private static String url(int port) {
    return "postgresql://midwatch@127.0.0.1:" + port + "/postgres";
  }

  private void control(String program, String... arguments) {
    List<String> command =
        new ArrayList<>(List.of(programs.resolve(program).toString(), "-D", folder + "/data"));
    command.addAll(List.of(arguments));
    try {
      Process process = asOwner(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
      assertThat(process.onExit().join().exitValue()).as("%s", command).isZero();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  // Neither program runs as root.
  private ProcessBuilder asOwner(List<String> command) {
    List<String> whole =
        new ArrayList<>(
            isRoot()
                ? List.of("setpriv", "--reuid", "postgres", "--regid", "postgres", "--clear-groups")
                : List.of());
    whole.addAll(command);
    return new ProcessBuilder(whole).directory(folder.toFile()).redirectErrorStream(true);
  }

  private static boolean isRoot() {
    return System.getProperty("user.name").equals("root");
  }
}
