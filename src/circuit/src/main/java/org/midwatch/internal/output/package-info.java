/** Writing files safely. */
@NullMarked
package org.midwatch.internal.output;

import org.jspecify.annotations.NullMarked;
