/** Seeds for every random choice. */
@NullMarked
package org.midwatch.internal.random;

import org.jspecify.annotations.NullMarked;
