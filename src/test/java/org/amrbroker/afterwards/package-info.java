/** Verdicts, incidents, impact, the feed and evidence, through the packaged broker. */
package org.amrbroker.afterwards;
