/** Schedules and alerts over many nights, against the vendors' fakes and the simulator. */
package org.midwatch.acceptance.monitoring;
