/** Compares runs, and writes and replays histories as CSV. */
@NullMarked
package org.midwatch.app.internal.history;

import org.jspecify.annotations.NullMarked;
