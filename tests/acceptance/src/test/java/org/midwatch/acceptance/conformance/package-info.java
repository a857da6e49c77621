/** What Midwatch sends and reads, against the vendors' own libraries. */
package org.midwatch.acceptance.conformance;
