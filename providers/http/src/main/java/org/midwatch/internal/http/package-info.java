/** HTTP as both vendors' providers need it. Whoever uses it supplies OkHttp. */
@NullMarked
package org.midwatch.internal.http;

import org.jspecify.annotations.NullMarked;
