/** Sequences of gadgets, their randomised compiling, and their deterministic parities. */
@NullMarked
package org.midwatch.science.twirl;

import org.jspecify.annotations.NullMarked;
