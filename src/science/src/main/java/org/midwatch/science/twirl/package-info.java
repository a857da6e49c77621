/** Twirled circuits, and what must be undone to read their shots. */
@NullMarked
package org.midwatch.science.twirl;

import org.jspecify.annotations.NullMarked;
