package org.midwatch.circuit.qasm;

/** Where a program goes on after a statement. */
enum Flow {
  NEXT,
  BREAK,
  CONTINUE,
  RETURN,
  END
}
