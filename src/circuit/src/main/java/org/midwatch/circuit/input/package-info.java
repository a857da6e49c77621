/** Reading what people write, with errors that name the place, the cause and the cure. */
@NullMarked
package org.midwatch.circuit.input;

import org.jspecify.annotations.NullMarked;
