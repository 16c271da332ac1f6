/** Sign-ins that are under way: storing them, capping their number, and ending those that expire. */
@NullMarked
package org.amrbroker.signin.pending;

import org.jspecify.annotations.NullMarked;
