/** Sends digests from the outbox to mail, Slack and webhooks. */
@NullMarked
package org.midwatch.app.internal.delivery;

import org.jspecify.annotations.NullMarked;
