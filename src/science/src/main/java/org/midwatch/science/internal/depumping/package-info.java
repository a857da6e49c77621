/** The circuits of the bright-state depumping experiment. */
@NullMarked
package org.midwatch.science.internal.depumping;

import org.jspecify.annotations.NullMarked;
