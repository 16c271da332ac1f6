/** Asking an issuer whether a person is still there, before a session or a refresh token is used. */
@NullMarked
package org.amrbroker.recheck;

import org.jspecify.annotations.NullMarked;
