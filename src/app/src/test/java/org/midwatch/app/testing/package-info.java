/** Helpers that drive the command line, for the app's tests and for tests/acceptance. */
package org.midwatch.app.testing;
