/** Files as people save them, files past the limits, and stores in trouble. */
package org.midwatch.acceptance.input;
