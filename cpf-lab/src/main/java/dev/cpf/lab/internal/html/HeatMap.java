package dev.cpf.lab.internal.html;

import java.awt.Color;
import java.awt.Paint;
import java.util.ArrayList;
import java.util.List;
import org.jfree.chart.annotations.XYTextAnnotation;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.PaintScale;
import org.jfree.chart.renderer.xy.XYBlockRenderer;
import org.jfree.data.xy.DefaultXYZDataset;

/** A small grid of shares, each cell shaded by its share and carrying a text. */
public final class HeatMap {
    private final String title;
    private final SymbolAxis columns;
    private final SymbolAxis rows;
    private final List<Cell> cells = new ArrayList<>();

    private record Cell(int row, int column, double share, String text) {}

    public HeatMap(String title, String columnLabel, List<String> columns, String rowLabel, List<String> rows) {
        this.title = title;
        this.columns = axis(columnLabel, columns);
        this.rows = axis(rowLabel, rows);
        this.rows.setInverted(true);
    }

    /** Fills a cell: dark at a share of 0, pale at 1. */
    public HeatMap put(int row, int column, double share, String text) {
        cells.add(new Cell(row, column, share, text));
        return this;
    }

    public String svg(String id) {
        DefaultXYZDataset data = new DefaultXYZDataset();
        data.addSeries("cells", new double[][] {
            cells.stream().mapToDouble(Cell::column).toArray(),
            cells.stream().mapToDouble(Cell::row).toArray(),
            cells.stream().mapToDouble(Cell::share).toArray()
        });
        XYBlockRenderer renderer = new XYBlockRenderer();
        renderer.setPaintScale(new Shades());
        XYPlot plot = new XYPlot(data, columns, rows, renderer);
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinesVisible(false);
        for (Cell cell : cells) {
            XYTextAnnotation label = new XYTextAnnotation(Html.printable(cell.text), cell.column, cell.row);
            label.setFont(Charts.font(11));
            label.setPaint(cell.share < 0.45 ? Color.WHITE : Charts.INK);
            plot.addAnnotation(label);
        }
        int width = Math.max(340, 90 + 59 * columns.getSymbols().length);
        return Charts.svg(Charts.chart(title, plot, false), id, width, 110 + 24 * rows.getSymbols().length);
    }

    private static SymbolAxis axis(String label, List<String> names) {
        SymbolAxis axis = new SymbolAxis(
                Html.printable(label), names.stream().map(Html::printable).toArray(String[]::new));
        axis.setGridBandsVisible(false);
        axis.setAxisLineVisible(false);
        axis.setTickMarksVisible(false);
        axis.setRange(-0.5, names.size() - 0.5);
        return axis;
    }

    private static final class Shades implements PaintScale {
        @Override
        public double getLowerBound() {
            return 0;
        }

        @Override
        public double getUpperBound() {
            return 1;
        }

        @Override
        public Paint getPaint(double share) {
            return new Color(blend(0x0b, 0xee, share), blend(0x3c, 0xf5, share), blend(0x7a, 0xfb, share));
        }

        private static int blend(int dark, int pale, double share) {
            return (int) Math.round(dark + (pale - dark) * Math.max(0, Math.min(1, share)));
        }
    }
}
