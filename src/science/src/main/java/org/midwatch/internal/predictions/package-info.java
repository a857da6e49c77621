/** What a protocol's circuits record when there is no noise, and the check of shots against it. */
@NullMarked
package org.midwatch.internal.predictions;

import org.jspecify.annotations.NullMarked;
