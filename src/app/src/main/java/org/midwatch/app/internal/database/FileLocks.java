package org.midwatch.app.internal.database;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.midwatch.app.internal.failure.OperationFailedException;

/** Locks that the operating system frees when their process dies, however it dies. */
final class FileLocks {
  // Closing any channel to a file frees all of this process's locks on it, so none is opened twice.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private FileLocks() {}

  static Optional<Lock> attempt(Path file) {
    if (!HELD.add(file)) {
      return Optional.empty();
    }
    try {
      FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (channel.tryLock() != null) {
        return Optional.of(() -> release(file, channel));
      }
      release(file, channel);
      return Optional.empty();
    } catch (IOException e) {
      HELD.remove(file);
      throw OperationFailedException.writing(file, e);
    }
  }

  private static void release(Path file, FileChannel channel) {
    try {
      channel.close();
    } catch (IOException e) {
      throw OperationFailedException.writing(file, e);
    } finally {
      HELD.remove(file);
    }
  }
}
