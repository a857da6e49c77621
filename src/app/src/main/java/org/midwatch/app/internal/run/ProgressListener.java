package org.midwatch.app.internal.run;

import java.util.function.Consumer;
import org.midwatch.app.internal.records.Run;

/** Receives a run's progress. */
public interface ProgressListener {
  /** The run is stored, and can be resumed from now on. */
  void begun(Run run);

  /** May be called from any thread. */
  void advance(String stage, long done, long total);

  /** Something that the person waiting should know. */
  void note(String message);

  /** Receives only the notes. */
  static ProgressListener ofNotes(Consumer<String> notes) {
    return new ProgressListener() {
      @Override
      public void begun(Run run) {}

      @Override
      public void advance(String stage, long done, long total) {}

      @Override
      public void note(String message) {
        notes.accept(message);
      }
    };
  }
}
