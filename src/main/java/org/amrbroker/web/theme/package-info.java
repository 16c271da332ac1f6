/** The languages of the pages, and the operator's logo, style and texts. */
@NullMarked
package org.amrbroker.web.theme;

import org.jspecify.annotations.NullMarked;
