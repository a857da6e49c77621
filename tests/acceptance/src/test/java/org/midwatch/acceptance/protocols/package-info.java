/** Independence, gate-cb, tomography and the noise export, against the simulator. */
package org.midwatch.acceptance.protocols;
