/** Gates as angles and matrices, and the functions of outcomes that guard them. */
@NullMarked
package org.midwatch.internal.gates;

import org.jspecify.annotations.NullMarked;
