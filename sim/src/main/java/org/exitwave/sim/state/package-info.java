/** Everything about an epidemic that changes, in named arrays that can be copied or saved. */
@NullMarked
package org.exitwave.sim.state;

import org.jspecify.annotations.NullMarked;
