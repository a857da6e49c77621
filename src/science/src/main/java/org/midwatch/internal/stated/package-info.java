/** How an experiment says what a vendor's calibration would lead one to expect of it. */
@NullMarked
package org.midwatch.internal.stated;

import org.jspecify.annotations.NullMarked;
