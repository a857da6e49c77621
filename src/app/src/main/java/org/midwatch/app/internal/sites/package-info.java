/** Places an experiment's sites on a device, and groups those that can run at once. */
@NullMarked
package org.midwatch.app.internal.sites;

import org.jspecify.annotations.NullMarked;
