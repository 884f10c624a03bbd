package dev.cpf.lab.page;

import dev.cpf.api.DenseMatrix;
import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Base64;
import java.util.Locale;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A colour scale that is white at 0, blue above and red below. NaN is grey. */
final class Shades {
    private static final int STEPS = 63;
    private static final int UNKNOWN = STEPS + 1;
    private static final int GREY = 0xc8c8c8;
    private static final int[] BLUES = {0xffffff, 0x92c5de, 0x2a7ab9, 0x053061};
    private static final int[] REDS = {0xffffff, 0xf4a582, 0xc43c3c, 0x67001f};

    /** Of every so many entries, the largest may lie beyond the scale, so that a few do not bleach the rest. */
    private static final int ENTRIES_PER_OUTLIER = 200;

    private final double limit;
    private final boolean clipped;
    private final boolean signed;

    Shades(DenseMatrix values) {
        double[] sizes = Arrays.stream(values.data())
                .map(Math::abs)
                .filter(size -> size > 0 && Double.isFinite(size))
                .sorted()
                .toArray();
        limit = sizes.length == 0 ? 0 : sizes[sizes.length - 1 - sizes.length / ENTRIES_PER_OUTLIER];
        clipped = sizes.length > 0 && limit < sizes[sizes.length - 1];
        signed = Arrays.stream(values.data()).anyMatch(value -> value < 0);
    }

    double limit() {
        return limit;
    }

    boolean isClipped() {
        return clipped;
    }

    boolean isSigned() {
        return signed;
    }

    boolean isDark(double value) {
        return Math.abs(value) > 0.52 * limit;
    }

    String colour(double value) {
        return String.format(Locale.ROOT, "#%06x", rgb(step(value)));
    }

    private int step(double value) {
        return Double.isNaN(value) ? UNKNOWN : (int) Math.round(STEPS * Math.max(-1, Math.min(1, value / limit)));
    }

    private static int rgb(int step) {
        if (step == UNKNOWN) {
            return GREY;
        }
        int[] stops = step < 0 ? REDS : BLUES;
        double place = Math.abs(step) * (stops.length - 1.0) / STEPS;
        int below = Math.min((int) place, stops.length - 2);
        int rgb = 0;
        for (int shift = 0; shift < 24; shift += 8) {
            int from = stops[below] >> shift & 0xff;
            int to = stops[below + 1] >> shift & 0xff;
            rgb |= (int) Math.round(from + (to - from) * (place - below)) << shift;
        }
        return rgb;
    }

    /** The scale itself, from its lowest value to its highest. */
    String barImage() {
        double[] ramp = IntStream.rangeClosed(signed ? -STEPS : 0, STEPS)
                .mapToDouble(step -> limit / STEPS * step)
                .toArray();
        return image(DenseMatrix.wrap(1, ramp.length, ramp));
    }

    /** A data URI of a PNG with one pixel an entry. */
    String image(DenseMatrix values) {
        int[] palette = IntStream.rangeClosed(-STEPS, UNKNOWN).map(Shades::rgb).toArray();
        IndexColorModel colours =
                new IndexColorModel(8, palette.length, palette, 0, false, -1, java.awt.image.DataBuffer.TYPE_BYTE);
        BufferedImage image =
                new BufferedImage(values.columns(), values.rows(), BufferedImage.TYPE_BYTE_INDEXED, colours);
        int[] pixels = Arrays.stream(values.data())
                .mapToInt(value -> STEPS + step(value))
                .toArray();
        image.getRaster().setPixels(0, 0, values.columns(), values.rows(), pixels);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(png)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "data:image/png;base64," + Base64.getEncoder().encodeToString(png.toByteArray());
    }
}
