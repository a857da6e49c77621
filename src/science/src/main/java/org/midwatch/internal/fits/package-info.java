/** The protocols that can analyse data taken without Midwatch. */
@NullMarked
package org.midwatch.internal.fits;

import org.jspecify.annotations.NullMarked;
