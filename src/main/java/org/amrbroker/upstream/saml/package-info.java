/** SAML 2.0 identity providers and their federations, with the broker as one service provider. */
@NullMarked
package org.amrbroker.upstream.saml;

import org.jspecify.annotations.NullMarked;
