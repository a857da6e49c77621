/** Whether a night could be stored and its alerts delivered. */
@NullMarked
package org.midwatch.app.internal.health;

import org.jspecify.annotations.NullMarked;
