/** Support patterns and linear spans. */
@NullMarked
package org.midwatch.internal.patterns;

import org.jspecify.annotations.NullMarked;
