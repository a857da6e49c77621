/** The mathematics of learning measurement noise. It reads and writes nothing. */
@NullMarked
package org.midwatch.science;

import org.jspecify.annotations.NullMarked;
