package io.embercast.graph.expr;

/** The hash behind every random stream and noise. Stored effects depend on it, so it can never change. */
public final class Hashes {
    private Hashes() {}

    /** Chris Wellons's "lowbias32" permutation of {@code a ^ b}. Mixing 0 with 0 gives 0. */
    public static int mix(int a, int b) {
        int x = a ^ b;
        x = (x ^ (x >>> 16)) * 0x7feb352d;
        x = (x ^ (x >>> 15)) * 0x846ca68b;
        return x ^ (x >>> 16);
    }

    public static int mix(int seed, String word) {
        return mix(seed, mix(word.hashCode(), word.length() << 24));
    }
}
