/**
 * Whether a measurement's errors before and after it are independent (Zhang et al., section VI).
 */
@NullMarked
package org.midwatch.science.internal.protocols.independence;

import org.jspecify.annotations.NullMarked;
