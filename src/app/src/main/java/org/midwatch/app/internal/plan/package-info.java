/** Plans: what to measure, on which machine, and at what cost at most. */
@NullMarked
package org.midwatch.app.internal.plan;

import org.jspecify.annotations.NullMarked;
