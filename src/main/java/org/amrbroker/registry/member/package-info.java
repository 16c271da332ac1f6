/** Declares and reads the members of JSON objects that operators write. */
@NullMarked
package org.amrbroker.registry.member;

import org.jspecify.annotations.NullMarked;
