/** From a fit to findings: values for what is learnable, and physical ranges for the rest. */
@NullMarked
package org.midwatch.science.internal.engines.gauge;

import org.jspecify.annotations.NullMarked;
