/** Claims, admission, moving in and cutting off, through the packaged broker. */
package org.amrbroker.people;
