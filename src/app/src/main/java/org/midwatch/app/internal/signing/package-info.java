/** Signatures of webhooks and of the dashboard's cookies. */
@NullMarked
package org.midwatch.app.internal.signing;

import org.jspecify.annotations.NullMarked;
