/** Randomised compiling of gadget sequences, and their parities. */
@NullMarked
package org.midwatch.science.internal.twirl;

import org.jspecify.annotations.NullMarked;
