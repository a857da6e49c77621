/** Writes files atomically, and values as JSON. */
@NullMarked
package org.midwatch.app.internal.output;

import org.jspecify.annotations.NullMarked;
