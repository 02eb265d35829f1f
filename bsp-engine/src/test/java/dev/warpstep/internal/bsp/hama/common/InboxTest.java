package dev.warpstep.internal.bsp.hama.common;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.warpstep.internal.base.words.Frame;
import dev.warpstep.internal.bsp.hama.PeerPrograms;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class InboxTest {
  private final Inbox inbox = new Inbox(2);

  @Test
  void anEarlyFrameWaitsForItsSuperstep() {
    inbox.hold(message(1, 1, 11));
    inbox.hold(message(1, 0, 10));
    inbox.hold(message(0, 0, 20));
    inbox.endSuperstep();
    assertThat(PeerPrograms.wordsOf(inbox.from(1).frame())).containsExactly(10);

    inbox.hold(message(0, 1, 21));
    inbox.endSuperstep();
    assertThat(PeerPrograms.wordsOf(inbox.from(1).frame())).containsExactly(11);
  }

  @Test
  void anEarlyFrameDoesNotStandInForAMissingOne() {
    inbox.hold(message(0, 0, 20));
    inbox.hold(message(1, 1, 11));

    assertThatThrownBy(inbox::endSuperstep)
        .hasMessageStartingWith("Peer 1 sent no frame in superstep 0");
  }

  @Test
  void aRepeatedFrameFailsWheneverItComes() {
    inbox.hold(message(0, 0, 20));
    inbox.hold(message(1, 0, 10));
    assertThatThrownBy(() -> inbox.hold(message(1, 0, 10))).hasMessageContaining("twice");

    inbox.endSuperstep();
    assertThatThrownBy(() -> inbox.hold(message(1, 0, 10))).hasMessageContaining("twice");
  }

  @Test
  void aMessageSurvivesBeingWrittenAndRead() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    message(1, 1L << 40, -7).write(new DataOutputStream(bytes));
    FrameMessage read = new FrameMessage();
    read.readFields(new DataInputStream(new ByteArrayInputStream(bytes.toByteArray())));

    assertThat(read.source()).isEqualTo(1);
    assertThat(read.superstep()).isEqualTo(1L << 40);
    assertThat(PeerPrograms.wordsOf(read.frame())).containsExactly(-7);
  }

  private static FrameMessage message(int source, long superstep, long word) {
    Frame frame = new Frame();
    frame.add(word);
    return new FrameMessage(source, superstep, frame, new Frame());
  }
}
