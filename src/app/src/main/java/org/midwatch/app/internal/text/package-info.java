/** Numbers and times as people read them. */
@NullMarked
package org.midwatch.app.internal.text;

import org.jspecify.annotations.NullMarked;
