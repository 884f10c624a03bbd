package dev.cpf.io.internal.text;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Source;
import dev.cpf.io.internal.table.Places;
import java.io.IOException;
import java.util.List;

/** Tells the text formats apart by their first lines. */
public final class TextReader {
    private TextReader() {}

    public static Contents read(Source source, Request request, boolean edges, List<String> warnings)
            throws IOException {
        Decoder decoder = new Decoder(source, request.encoding());
        Cursor cursor = new Cursor(decoder);
        for (int i = 0; i < request.skipLines() && cursor.peek() != Cursor.END; i++) {
            cursor.restOfLine();
        }
        Character separator = request.separator();
        if (cursor.startsWith("sep=") && cursor.peek(5) == '\n') {
            // Excel's own hint.
            char hint = cursor.restOfLine().charAt(4);
            separator = separator == null ? Character.valueOf(hint) : separator;
        }
        String sample = cursor.sample();
        requireText(sample);
        Contents contents;
        if (isMatrixMarket(sample)) {
            contents = new MatrixMarketReader(cursor, request, warnings).read();
        } else if (edges) {
            GraphFormats.refuse(sample);
            contents = new EdgeListReader(cursor, sample, separator, request, warnings).read();
        } else if (sample.contains("# name: ") && sample.contains("\n# type: ")) {
            contents = new OctaveTextReader(cursor, request, warnings).read();
        } else if ((separator == null || separator == '&')
                && sample.indexOf('\\') >= 0
                && TexReader.recognizes(sample)) {
            contents = new TexReader(sample, request).read(cursor, warnings);
        } else if (separator == null && hasBracket(sample) && LiteralParser.recognizes(sample)) {
            contents = new LiteralReader(request, warnings).read(cursor);
        } else {
            contents = new DelimitedReader(cursor, sample, separator, request, warnings).read();
        }
        if (decoder.guessedCodePage()) {
            warnOfCodePage(contents.labels(), warnings);
        }
        return contents;
    }

    private static boolean isMatrixMarket(String sample) {
        for (int at = sample.indexOf('%'); at >= 0 && at < 256; at = sample.indexOf('%', at + 1)) {
            if (sample.regionMatches(true, at, "%MatrixMarket", 0, 13)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasBracket(String sample) {
        return sample.indexOf('[') >= 0 || sample.indexOf('{') >= 0 || sample.indexOf('(') >= 0;
    }

    private static void requireText(String sample) {
        int length = Math.min(sample.length(), 1024);
        int controls = 0;
        for (int i = 0; i < length; i++) {
            char c = sample.charAt(i);
            controls += c < ' ' && c != '\n' && c != '\t' ? 1 : 0;
        }
        if (controls > 1 + length / 20) {
            throw new InvalidInputException(
                    "it is neither text nor a binary format that can be read (.npy, .npz, MAT v5 to v7, .xlsx, gzip)");
        }
    }

    private static void warnOfCodePage(List<String> labels, List<String> warnings) {
        for (String label : labels) {
            for (int i = 0; i < label.length(); i++) {
                if (label.charAt(i) > 127) {
                    warnings.add("the text is not UTF-8, so labels such as " + Places.quote(label)
                            + " were read as Windows-1252. If they look wrong, use --encoding");
                    return;
                }
            }
        }
    }
}
