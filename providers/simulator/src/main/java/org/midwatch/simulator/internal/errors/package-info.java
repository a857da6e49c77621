/** Single errors, as tables of probabilities or Kraus operators, and the drawing of rare ones. */
@NullMarked
package org.midwatch.simulator.internal.errors;

import org.jspecify.annotations.NullMarked;
