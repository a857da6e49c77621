package org.midwatch.app.internal.database;

/** A lock that one process holds until it closes this or dies. */
public interface Lock extends AutoCloseable {
  @Override
  void close();
}
