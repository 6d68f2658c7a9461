package io.sosipm.format;

import io.sosipm.model.InputException;
import io.sosipm.syntax.Limits;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import org.jspecify.annotations.Nullable;

/**
 * A file that may be too large to hold. A small one is kept. A large one is opened again for each
 * reading, which fails if the content is no longer the one that was first seen.
 */
final class StreamedFile implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final long size;
  private final byte[] digest;
  private final byte @Nullable [] kept;
  private final transient ProblemFile.@Nullable Opener opener;

  private StreamedFile(
      String name, long size, byte[] digest, byte @Nullable [] kept, ProblemFile.Opener opener) {
    this.name = name;
    this.size = size;
    this.digest = digest;
    this.kept = kept;
    this.opener = opener;
  }

  /**
   * Reads a file once, to know it again.
   *
   * @param keep up to this size it is kept
   * @param room beyond this size it is refused
   */
  static StreamedFile fetch(String name, ProblemFile.Opener opener, int keep, long room)
      throws IOException {
    MessageDigest digest = sha256();
    try (InputStream in = new DigestInputStream(opener.open(), digest)) {
      byte[] head = in.readNBytes(keep + 1);
      long size = head.length;
      byte[] buffer = new byte[1 << 16];
      for (int count = 0; count >= 0 && size <= room; count = in.read(buffer)) {
        size += count;
      }
      if (size > room) {
        throw new IOException(
            "the program passes the limit of " + (Limits.SDPB_BYTES >> 30) + " GiB");
      }
      return new StreamedFile(name, size, digest.digest(), size <= keep ? head : null, opener);
    }
  }

  private static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }

  /** The name that messages show. */
  String name() {
    return name;
  }

  long size() {
    return size;
  }

  byte[] digest() {
    return digest.clone();
  }

  /** Has a reader go through all of the content. */
  void read(JsonStream.Walk reader) {
    MessageDigest seen = sha256();
    try (InputStream in = new DigestInputStream(open(), seen)) {
      JsonStream.read(name, in, reader);
    } catch (IOException e) {
      throw new InputException(name + ": " + ProblemFile.describe(e), e);
    }
    if (!MessageDigest.isEqual(seen.digest(), digest)) {
      throw new InputException(name + ": the file has changed since the run began");
    }
  }

  private InputStream open() throws IOException {
    if (kept != null) {
      return new ByteArrayInputStream(kept);
    }
    if (opener == null) {
      throw new IOException("it is too large to be sent to another machine");
    }
    return opener.open();
  }
}
