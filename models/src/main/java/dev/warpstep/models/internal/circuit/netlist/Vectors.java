package dev.warpstep.models.internal.circuit.netlist;

import dev.warpstep.model.Lp;
import java.util.List;

/** What is applied to a circuit's inputs, one vector in each cycle. */
public interface Vectors {
  int count();

  /** Returns an input's value. An input's LP asks once for each vector, in ascending order. */
  long bit(Lp input, int vector, int column);

  /** Returns the right response, with x where any value will do, or "" if it is not known. */
  String expected(int vector);

  /** Returns the first output at which a response is not the expected one, or -1. */
  default int firstWrongBit(int vector, String response) {
    String expected = expected(vector);
    for (int output = 0; output < expected.length(); output++) {
      if (expected.charAt(output) != 'x' && expected.charAt(output) != response.charAt(output)) {
        return output;
      }
    }
    return -1;
  }

  /** Fair and independent bits, each from the stream of its input's LP. */
  record AtRandom(int count) implements Vectors {
    @Override
    public long bit(Lp input, int vector, int column) {
      return input.random().nextInt(2);
    }

    @Override
    public String expected(int vector) {
      return "";
    }
  }

  /** Rows of characters: a bit for each input, and then perhaps the expected response. */
  record Listed(List<String> rows, int inputs) implements Vectors {
    @Override
    public int count() {
      return rows.size();
    }

    @Override
    public long bit(Lp input, int vector, int column) {
      return rows.get(vector).charAt(column) == '1' ? 1 : 0;
    }

    @Override
    public String expected(int vector) {
      return rows.get(vector).substring(inputs);
    }

    /** Returns the bits of the inputs. */
    public String stimulus(int vector) {
      return rows.get(vector).substring(0, inputs);
    }
  }
}
