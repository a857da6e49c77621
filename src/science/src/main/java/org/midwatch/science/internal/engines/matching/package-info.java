/** Decodes detection events by minimum-weight matching, and compares models by their mistakes. */
@NullMarked
package org.midwatch.science.internal.engines.matching;

import org.jspecify.annotations.NullMarked;
