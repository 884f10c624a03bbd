package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Source;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Turns bytes into characters: by the byte-order mark, else by the encoding given, else as UTF-16 if every other byte
 * is zero, else as UTF-8 in which any stray byte is a letter of Windows-1252.
 */
public final class Decoder extends Reader {
    private final InputStream in;
    private final CharsetDecoder decoder;
    private final boolean lenient;
    private final ByteBuffer bytes;
    private boolean ended;
    private boolean guessed;

    public Decoder(Source source, @Nullable Charset given) throws IOException {
        in = source.stream();
        Charset charset;
        if (source.startsWith("\u00ef\u00bb\u00bf")) {
            charset = StandardCharsets.UTF_8;
            in.skipNBytes(3);
        } else if (source.startsWith("\u00ff\u00fe\0\0") || source.startsWith("\0\0\u00fe\u00ff")) {
            charset = Charset.forName("UTF-32");
        } else if (source.startsWith("\u00ff\u00fe") || source.startsWith("\u00fe\u00ff")) {
            charset = StandardCharsets.UTF_16;
        } else {
            charset = given == null ? byZeros(source.head()) : given;
        }
        decoder = charset.newDecoder();
        lenient = given == null && charset.equals(StandardCharsets.UTF_8);
        bytes = ByteBuffer.allocate(source.size() == source.head().length ? source.head().length + 8 : 1 << 16);
        bytes.limit(0);
    }

    private static Charset byZeros(byte[] head) {
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (4 * Math.abs(zeros[0] - zeros[1]) > head.length) {
            return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return StandardCharsets.UTF_8;
    }

    /** Whether some bytes were not UTF-8. */
    boolean guessedCodePage() {
        return guessed;
    }

    /** There must be room for two characters. */
    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        CharBuffer chars = CharBuffer.wrap(target, offset, length);
        while (chars.position() == offset) {
            CoderResult result = decoder.decode(bytes, chars, ended);
            if (result.isError() && chars.hasRemaining()) {
                if (!lenient) {
                    throw new InvalidInputException(
                            ended && bytes.remaining() < 4
                                    ? "the file is truncated: it ends within a character"
                                    : "it is not " + decoder.charset() + " text; name its encoding with --encoding");
                }
                guessed = true;
                chars.put(new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")));
            } else if (result.isOverflow()) {
                break;
            } else if (chars.position() == offset) {
                if (ended) {
                    return -1;
                }
                refill();
            }
        }
        return chars.position() - offset;
    }

    private void refill() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
    }

    @Override
    public void close() {}
}
