package org.midwatch.acceptance.monitoring;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.midwatch.testing.Prerequisites;

/** A tmpfs of 16 MB in a mount namespace of its own, which needs no rights and leaves nothing. */
final class SmallFileSystem implements AutoCloseable {
  private final Process holder;
  private final Path filler;

  SmallFileSystem(Path folder) throws IOException {
    Prerequisites.require(
        Files.isExecutable(Path.of("/usr/bin/nsenter")), "util-linux is not installed");
    Files.createDirectories(folder);
    holder =
        new ProcessBuilder(
                "unshare",
                "--user",
                "--map-root-user",
                "--mount",
                "sh",
                "-c",
                "mount -t tmpfs -o size=16m small \"$0\" && echo mounted && read -r end",
                folder.toString())
            .start();
    Prerequisites.require(
        holder.getInputStream().read() == 'm', "this user may not mount a tmpfs in a namespace");
    filler = Path.of("/proc/" + holder.pid() + "/root" + folder, "filler");
  }

  /** Only such a process sees the file system under its name. */
  Process start(ProcessBuilder process) throws IOException {
    process
        .command()
        .addAll(
            0,
            List.of(
                "/usr/bin/nsenter",
                "--target",
                "" + holder.pid(),
                "--user",
                "--mount",
                "--preserve-credentials"));
    return process.start();
  }

  void leaveFree(long bytes) {
    try {
      Files.write(filler, new byte[0]);
      Files.write(filler, new byte[(int) Math.max(0, filler.toFile().getUsableSpace() - bytes)]);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void close() {
    holder.destroyForcibly().onExit().join();
  }
}
