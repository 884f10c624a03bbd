package dev.cpf.io.internal.binary;

import dev.cpf.api.InvalidInputException;
import dev.cpf.api.Rounding;
import dev.cpf.io.internal.common.Contents;
import dev.cpf.io.internal.common.Limits;
import dev.cpf.io.internal.common.Request;
import dev.cpf.io.internal.common.Source;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Reads NumPy's .npy format, versions 1 to 3. */
public final class NpyReader {
    private NpyReader() {}

    public static Contents read(Source source, Request request, List<String> warnings) throws IOException {
        BinaryInput in = new BinaryInput(source.stream(), source.size());
        NpyHeader header = NpyHeader.read(in);
        NumberType type = header.type();
        List<Long> shape = header.shape();
        if (shape.size() > 2 || (shape.size() == 1 && request.symmetric() && shape.get(0) != 1)) {
            throw new InvalidInputException("the array has the shape " + shape + ", and a matrix has two dimensions");
        }
        long rows = shape.isEmpty() ? 1 : shape.get(0);
        long columns = shape.size() < 2 ? 1 : shape.get(1);
        Limits.requireShape(rows, columns, request);
        Limits.requireDense(rows, columns);
        in.requireAvailable(rows * columns * type.bytes);
        Path file = source.file();
        if (file != null && request.symmetric() && type == NumberType.FLOAT64 && rows * columns > Limits.VIEW_ENTRIES) {
            // A symmetric matrix is its own transpose, so columns serve as rows. One that is not is refused later.
            return Contents.of(MappedMatrix.open(file, in.position(), (int) rows, in.order()), Rounding.NONE);
        }
        Contents contents = in.matrix(type, rows, columns, header.byColumns(), request);
        if (!in.isAtEnd()) {
            warnings.add("more data follows the first array, and was passed over");
        }
        return contents;
    }
}
