/** Tells which language a circuit is in, and reads it or says how to convert it. */
@NullMarked
package org.midwatch.internal.languages;

import org.jspecify.annotations.NullMarked;
