/** What each kind of report says and draws. */
@NullMarked
package org.exitwave.viz.sections;

import org.jspecify.annotations.NullMarked;
