/** The pages that people see, and the traces that their requests leave. */
package org.amrbroker.pages;
