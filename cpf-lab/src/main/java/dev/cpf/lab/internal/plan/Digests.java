package dev.cpf.lab.internal.plan;

import dev.cpf.api.Matrix;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256, for seeds and for noticing that a file has changed. */
final class Digests {
    private Digests() {}

    static int first31Bits(String text) {
        return ByteBuffer.wrap(sha256().digest(text.getBytes(StandardCharsets.UTF_8)))
                        .getInt()
                >>> 1;
    }

    static String of(Matrix matrix) {
        MessageDigest digest = sha256();
        double[] row = new double[matrix.columns()];
        ByteBuffer bytes =
                ByteBuffer.allocate(Integer.BYTES + Double.BYTES * row.length).putInt(row.length);
        for (int i = 0; i < matrix.rows(); i++) {
            matrix.copyRow(i, 0, row.length, row, 0);
            bytes.asDoubleBuffer().put(row);
            digest.update(bytes.array());
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
