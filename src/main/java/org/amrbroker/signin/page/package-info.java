/** The pages that a person sees during a sign-in. */
@NullMarked
package org.amrbroker.signin.page;

import org.jspecify.annotations.NullMarked;
