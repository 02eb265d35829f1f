/** What all readers of model files share: text as people save it, numbers, XML and faults. */
@NullMarked
package dev.warpstep.models.internal.input;

import org.jspecify.annotations.NullMarked;
