/** APIs, machines, devices, DPoP and FAPI 2, with Nimbus as the client. */
package org.amrbroker.clients;
