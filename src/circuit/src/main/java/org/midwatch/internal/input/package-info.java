/** Readers that the shipped modules share. */
@NullMarked
package org.midwatch.internal.input;

import org.jspecify.annotations.NullMarked;
