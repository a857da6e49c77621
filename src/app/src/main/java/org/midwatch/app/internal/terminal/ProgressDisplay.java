package org.midwatch.app.internal.terminal;

import org.midwatch.app.internal.run.ProgressListener;

/** Progress that is shown while a command works. */
public interface ProgressDisplay extends ProgressListener, AutoCloseable {
  /** Clears the way for the answer. Progress may go on afterwards. */
  @Override
  void close();
}
