/** Circuits out as files and shots back in, for machines that have no provider. */
@NullMarked
package org.midwatch.app.internal.exchange;

import org.jspecify.annotations.NullMarked;
