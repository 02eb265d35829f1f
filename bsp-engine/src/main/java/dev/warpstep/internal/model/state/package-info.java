/**
 * The state that a model declares, and the handles by which it reads and writes the running LP's.
 */
@NullMarked
package dev.warpstep.internal.model.state;

import org.jspecify.annotations.NullMarked;
