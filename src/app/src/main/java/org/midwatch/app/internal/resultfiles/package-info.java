/** Reads the shots of exported circuits, in the forms in which libraries and people save them. */
@NullMarked
package org.midwatch.app.internal.resultfiles;

import org.jspecify.annotations.NullMarked;
