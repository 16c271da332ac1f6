/** One hop: what to ask of the issuer, what came back, and storing it. */
@NullMarked
package org.amrbroker.signin.hop;

import org.jspecify.annotations.NullMarked;
