/** Recalling what an issuer said in a time when it could not be trusted. */
@NullMarked
package org.amrbroker.incident;

import org.jspecify.annotations.NullMarked;
