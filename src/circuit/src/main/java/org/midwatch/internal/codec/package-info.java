/** Circuits and shots as bytes, for the store. */
@NullMarked
package org.midwatch.internal.codec;

import org.jspecify.annotations.NullMarked;
