package dev.warpstep.models.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Utf8;
import dev.warpstep.model.InputFile;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.function.Function;

/** Reads a file as text, however an editor saved it. */
public final class TextFile {
  private static final int MAX_MEBIBYTES = 256;
  private static final String BYTE_ORDER_MARK = "\uFEFF";

  private TextFile() {}

  /** Returns the text of a file in UTF-16, UTF-8 or else Latin-1, with \n for every line end. */
  public static String decode(InputFile file) {
    return decode(file, bytes -> ISO_8859_1);
  }

  /** Likewise, where {@code codePage} chooses the encoding of bytes that are not Unicode. */
  static String decode(InputFile file, Function<byte[], Charset> codePage) {
    Place place = new Place(file.name(), 0);
    String text = characters(bytes(file, place), codePage);
    if (text.indexOf('\0') >= 0) {
      throw place.fault("this is not text in UTF-8, UTF-16 or Latin-1");
    }
    String unmarked = text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text;
    return unmarked.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static byte[] bytes(InputFile file, Place place) {
    int limit = MAX_MEBIBYTES << 20;
    try {
      byte[] bytes = file.open().readNBytes(limit + 1);
      if (bytes.length > limit) {
        throw place.fault("the file is larger than the limit of " + MAX_MEBIBYTES + " MiB");
      }
      return bytes;
    } catch (IOException e) {
      throw place.fault("the file cannot be read (" + e.getMessage() + ")");
    }
  }

  private static String characters(byte[] bytes, Function<byte[], Charset> codePage) {
    if (startsAsUtf16(bytes, 0, 1)) {
      return new String(bytes, UTF_16BE);
    }
    if (startsAsUtf16(bytes, 1, 0)) {
      return new String(bytes, UTF_16LE);
    }
    return new String(bytes, Utf8.isWellFormed(bytes) ? UTF_8 : codePage.apply(bytes));
  }

  /** UTF-16 shows in its byte-order mark, or in the zero half of a Latin first character. */
  private static boolean startsAsUtf16(byte[] bytes, int high, int low) {
    return bytes.length >= 2
        && (bytes[high] == 0 || (bytes[high] == (byte) 0xFE && bytes[low] == (byte) 0xFF));
  }
}
