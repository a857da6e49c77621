/** Whole runs against the vendors' fakes, through the command line. */
package org.midwatch.acceptance.runner;
