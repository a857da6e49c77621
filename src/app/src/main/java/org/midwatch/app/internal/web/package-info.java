/** The dashboard, its read-only JSON, and the endpoints for monitoring. */
@NullMarked
package org.midwatch.app.internal.web;

import org.jspecify.annotations.NullMarked;
