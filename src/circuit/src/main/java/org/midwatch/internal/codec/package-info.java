/** Other forms of gates and circuits: angles for vendors, and bytes for the store. */
@NullMarked
package org.midwatch.internal.codec;

import org.jspecify.annotations.NullMarked;
