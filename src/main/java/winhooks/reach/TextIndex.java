package winhooks.reach;

/**
 * Rules out, without a search, most of the phrases that a text does not hold. The rules ask each
 * file for about a hundred phrases, and it holds few of them.
 */
final class TextIndex {
  private static final int RUN = 4;
  private static final int BITS = 16;

  /** One bit for the hash of each run of four characters in the text. */
  private final long[] runs = new long[(1 << BITS) / Long.SIZE];

  private final boolean isAscii;

  TextIndex(char[] text) {
    int run = 0;
    int all = 0;
    for (char c : text) {
      all |= c;
      run = (run << Byte.SIZE) | (c & 0xff);
      int bit = hash(run);
      runs[bit / Long.SIZE] |= 1L << bit;
    }
    isAscii = all < 128;
  }

  private static int hash(int run) {
    return (run * 0x9e3779b1) >>> (Integer.SIZE - BITS);
  }

  boolean isAscii() {
    return isAscii;
  }

  /** False only when the text surely lacks the phrase. */
  boolean mayContain(String phrase) {
    int run = 0;
    for (int at = 0; at < phrase.length(); at++) {
      run = (run << Byte.SIZE) | (phrase.charAt(at) & 0xff);
      int bit = hash(run);
      if (at >= RUN - 1 && (runs[bit / Long.SIZE] & (1L << bit)) == 0) {
        return false;
      }
    }
    return true;
  }
}
