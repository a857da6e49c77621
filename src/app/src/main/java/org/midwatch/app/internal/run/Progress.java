package org.midwatch.app.internal.run;

import org.midwatch.app.internal.store.Run;

/** Hears how a run is getting on. */
public interface Progress {
  /** The run is stored, and can be resumed from now on. */
  void begun(Run run);

  /** May be called from any thread. */
  void advance(String stage, long done, long total);

  /** Something that the person waiting should know. */
  void note(String message);
}
