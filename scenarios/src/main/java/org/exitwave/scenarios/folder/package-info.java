/** Result folders: writing them whole or not at all, and reading them back. */
@NullMarked
package org.exitwave.scenarios.folder;

import org.jspecify.annotations.NullMarked;
