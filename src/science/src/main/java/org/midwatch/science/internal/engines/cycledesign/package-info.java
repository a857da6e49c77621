/** The options, circuits and stored design of cycle benchmarks, which repeat a gadget. */
@NullMarked
package org.midwatch.science.internal.engines.cycledesign;

import org.jspecify.annotations.NullMarked;
