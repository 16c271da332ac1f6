/** The device grant's endpoint and page (RFC 8628). */
@NullMarked
package org.amrbroker.provider.device;

import org.jspecify.annotations.NullMarked;
