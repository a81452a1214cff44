/** A real run, replayed in the report or as an animation. */
@NullMarked
package org.exitwave.viz.replay;

import org.jspecify.annotations.NullMarked;
