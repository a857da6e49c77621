/** Runs plans when they are due, and sees each run through to its alerts. */
@NullMarked
package org.midwatch.app.internal.schedule;

import org.jspecify.annotations.NullMarked;
