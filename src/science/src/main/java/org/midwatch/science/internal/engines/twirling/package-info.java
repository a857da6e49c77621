/** Randomised compiling of gadget sequences, and their parities. */
@NullMarked
package org.midwatch.science.internal.engines.twirling;

import org.jspecify.annotations.NullMarked;
