/** Figures that both a protocol and a command draw. */
@NullMarked
package org.midwatch.internal.figures;

import org.jspecify.annotations.NullMarked;
