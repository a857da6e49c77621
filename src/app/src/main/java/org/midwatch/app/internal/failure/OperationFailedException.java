package org.midwatch.app.internal.failure;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.input.InputException;
import org.midwatch.circuit.provider.ProviderException;

/** A failure that is not the input's fault. Its message names the place, the cause and the cure. */
public final class OperationFailedException extends RuntimeException {
  private final boolean aboutStorage;

  public OperationFailedException(String message) {
    this(message, null, false);
  }

  public OperationFailedException(String message, Throwable cause) {
    this(message, cause, false);
  }

  private OperationFailedException(
      String message, @Nullable Throwable cause, boolean aboutStorage) {
    super(message, cause);
    this.aboutStorage = aboutStorage;
  }

  /** A failure of the database or the disk, which may keep an alert from being stored too. */
  public static OperationFailedException ofStorage(String message, @Nullable Throwable cause) {
    return new OperationFailedException(message, cause, true);
  }

  public boolean isAboutStorage() {
    return aboutStorage;
  }

  public static OperationFailedException writing(Path file, IOException cause) {
    String reason;
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof FileAlreadyExistsException clash) {
      reason = clash.getFile() + " is a file, where a folder is needed";
    } else if (cause instanceof FileSystemException named) {
      reason = Objects.requireNonNullElse(named.getReason(), "no such folder");
    } else {
      reason = String.valueOf(cause.getMessage());
    }
    return ofStorage(
        file
            + ": cannot be written ("
            + reason
            + "); check the path, its permissions and the free space",
        cause);
  }

  /** Any exception as a message for people. */
  public static String describe(RuntimeException failure) {
    if (failure instanceof InputException refusal) {
      return String.join("\n", refusal.problems());
    }
    return failure instanceof OperationFailedException || failure instanceof ProviderException
        ? String.valueOf(failure.getMessage())
        : "Midwatch has a fault (" + failure + "); what was stored is safe. Please report it";
  }

  /** Turns a lack of memory, or the errors of a broken plugin, into ordinary exceptions. */
  public static <T> T catchingErrors(Supplier<T> work) {
    try {
      return work.get();
    } catch (OutOfMemoryError e) {
      throw new OperationFailedException(
          "Java ran out of memory; give it more, as in JAVA_OPTS=-Xmx8g, and resume any run that"
              + " had begun",
          e);
    } catch (LinkageError | StackOverflowError e) {
      throw new IllegalStateException(e);
    }
  }

  public static OperationFailedException damagedRecord(Exception cause) {
    return new OperationFailedException(
        "the store holds a damaged record; restore the store from a backup", cause);
  }
}
