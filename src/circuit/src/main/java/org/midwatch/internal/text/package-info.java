/** Numbers and names as people type them. */
@NullMarked
package org.midwatch.internal.text;

import org.jspecify.annotations.NullMarked;
