/** Support patterns and linear spans. */
@NullMarked
package org.midwatch.science.internal.algebra;

import org.jspecify.annotations.NullMarked;
