/** Failures that are not caused by the input, and their messages. */
@NullMarked
package org.midwatch.app.internal.failure;

import org.jspecify.annotations.NullMarked;
