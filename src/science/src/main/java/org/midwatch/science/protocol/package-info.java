/** What a protocol offers to the runner, which names none of them. */
@NullMarked
package org.midwatch.science.protocol;

import org.jspecify.annotations.NullMarked;
