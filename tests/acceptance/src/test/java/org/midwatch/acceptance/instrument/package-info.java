/** The instrument protocol, from plans and against exact values. */
package org.midwatch.acceptance.instrument;
