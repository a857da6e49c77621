/** What protocols share, and users should not call. */
@NullMarked
package org.midwatch.science.internal;

import org.jspecify.annotations.NullMarked;
