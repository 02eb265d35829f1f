/**
 * Reads the queueing networks that Java Modelling Tools (JMT) saves. A JMT node is up to three
 * sections (input, service and output), each with parameters. Whatever in them is not understood is
 * refused by name, so that no model runs with a feature silently left out.
 */
@NullMarked
package dev.warpstep.models.internal.queueing.jmt;

import org.jspecify.annotations.NullMarked;
