/** What the handles of a model need of the running LP and its event. */
@NullMarked
package dev.warpstep.internal.model.access;

import org.jspecify.annotations.NullMarked;
