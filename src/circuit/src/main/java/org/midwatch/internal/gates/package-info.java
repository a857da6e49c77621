/** Gates as rotation angles and matrices, and the way from those back to Cliffords. */
@NullMarked
package org.midwatch.internal.gates;

import org.jspecify.annotations.NullMarked;
