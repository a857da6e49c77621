/** Runs plans when they are due, and alerts on runs that are missed or stall. */
@NullMarked
package org.midwatch.app.internal.schedule;

import org.jspecify.annotations.NullMarked;
