/** What governments and people do about the epidemic, in calendar dates. */
@NullMarked
package org.exitwave.sim.policy;

import org.jspecify.annotations.NullMarked;
