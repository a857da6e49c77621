/** How a protocol offers to analyse the shots of an error-correcting code. */
@NullMarked
package org.midwatch.internal.codes;

import org.jspecify.annotations.NullMarked;
