/** Adds each run to its histories, opens and resolves alerts, and writes their digests. */
@NullMarked
package org.midwatch.app.internal.alerts;

import org.jspecify.annotations.NullMarked;
