package org.midwatch.app.internal.store;

import org.jspecify.annotations.Nullable;
import org.midwatch.circuit.Circuit;
import org.midwatch.internal.codec.CircuitCodec;

/** What the twirls of a circuit share. Those of one run hold the same object. */
final class StoredTemplate {
  final byte[] compressed;

  private boolean used;
  private @Nullable Circuit decoded;

  StoredTemplate(byte[] compressed) {
    this.compressed = compressed;
  }

  /** Kept only from its second use on, since in some protocols each circuit has its own. */
  synchronized Circuit circuit() {
    Circuit circuit = decoded != null ? decoded : CircuitCodec.decode(Columns.expanded(compressed));
    decoded = used ? circuit : null;
    used = true;
    return circuit;
  }
}
