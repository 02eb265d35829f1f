package dev.warpstep.internal.kernel.rollback;

import dev.warpstep.internal.base.words.IntList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Keeps objects for the undo log, which holds only their tickets. */
final class Cloakroom {
  private final List<@Nullable Object> objects = new ArrayList<>();
  private final IntList freeTickets = new IntList();

  int checkIn(Object object) {
    if (freeTickets.size() == 0) {
      objects.add(object);
      return objects.size() - 1;
    }
    int ticket = freeTickets.removeLast();
    objects.set(ticket, object);
    return ticket;
  }

  Object checkOut(long ticket) {
    freeTickets.add((int) ticket);
    return Objects.requireNonNull(objects.set((int) ticket, null));
  }
}
