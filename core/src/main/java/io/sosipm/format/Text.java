package io.sosipm.format;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;

/** Turns the bytes of a file into text, however an editor saved them. */
final class Text {
  private static final char BYTE_ORDER_MARK = 0xfeff;
  private static final char NEXT_LINE = 0x85;
  private static final char LINE_SEPARATOR = 0x2028;
  private static final char PARAGRAPH_SEPARATOR = 0x2029;
  private static final int SAMPLE = 4096;

  private Text() {}

  /** The text in composed form, without a byte-order mark, and with line feeds as line ends. */
  static String decode(byte[] content) {
    String text = characters(content);
    if (!text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK) {
      text = text.substring(1);
    }
    text = text.replace("\r\n", "\n").replace('\r', '\n').replace(NEXT_LINE, '\n');
    text = text.replace(LINE_SEPARATOR, '\n').replace(PARAGRAPH_SEPARATOR, '\n');
    return text.length() == content.length ? text : Normalizer.normalize(text, Normalizer.Form.NFC);
  }

  /** The first bytes of a stream, which stay in it. */
  static byte[] peek(BufferedInputStream in) throws IOException {
    in.mark(SAMPLE);
    byte[] start = in.readNBytes(SAMPLE);
    in.reset();
    return start;
  }

  /** The characters of a stream in any Unicode encoding, without a byte-order mark. */
  static Reader reader(BufferedInputStream in) throws IOException {
    Reader text = new BufferedReader(new InputStreamReader(in, unicodeForm(peek(in))));
    text.mark(1);
    if (text.read() != BYTE_ORDER_MARK) {
      text.reset();
    }
    return text;
  }

  private static String characters(byte[] content) {
    Charset charset = unicodeForm(content);
    String text = new String(content, charset);
    if (charset.equals(StandardCharsets.UTF_8) && text.indexOf(0xfffd) >= 0 && !isUtf8(content)) {
      // Files said to be Latin-1 mostly come from Windows, whose code page extends it.
      return new String(content, Charset.forName("windows-1252"));
    }
    return text;
  }

  private static boolean isUtf8(byte[] content) {
    try {
      StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(content));
      return true;
    } catch (CharacterCodingException e) {
      return startsWith(content, 0xef, 0xbb, 0xbf);
    }
  }

  /** By the byte-order mark, or else by where the zero bytes of ASCII characters fall. */
  private static Charset unicodeForm(byte[] content) {
    int[] zeros = new int[4];
    int length = Math.min(content.length, SAMPLE);
    for (int i = 0; i < length; i++) {
      zeros[i % 4] += content[i] == 0 ? 1 : 0;
    }
    if (Math.min(zeros[1], zeros[2]) > length / 8) {
      return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
    }
    if (startsWith(content, 0xff, 0xfe) || zeros[1] + zeros[3] > length / 4) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(content, 0xfe, 0xff) || zeros[0] + zeros[2] > length / 4) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  /** Whether it is a gzip or a zip file. */
  static boolean isCompressed(byte[] content) {
    return startsWith(content, 0x1f, 0x8b) || startsWith(content, 'P', 'K', 3, 4);
  }

  static boolean startsWith(byte[] content, int... prefix) {
    for (int i = 0; i < prefix.length; i++) {
      if (i >= content.length || Byte.toUnsignedInt(content[i]) != prefix[i]) {
        return false;
      }
    }
    return true;
  }
}
