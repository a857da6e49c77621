/** What the vendors' providers share: calls, replies, failures, tokens and cache files. */
@NullMarked
package org.midwatch.internal.http;

import org.jspecify.annotations.NullMarked;
