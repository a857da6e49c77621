/** A parsed program, and the steps that it becomes once noise is written into it. */
@NullMarked
package org.midwatch.simulator.internal.program;

import org.jspecify.annotations.NullMarked;
