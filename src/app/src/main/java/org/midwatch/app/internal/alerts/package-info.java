/** Decides what staff should be told of each run, and words it. */
@NullMarked
package org.midwatch.app.internal.alerts;

import org.jspecify.annotations.NullMarked;
