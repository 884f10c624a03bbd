package dev.cpf.lab.internal.html;

import java.awt.BasicStroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;

/** Curves on linear or logarithmic axes. Points that an axis cannot show are left out. */
public final class LinePlot {
    private static final int MOST_POINTS = 1000;
    private static final List<float[]> DASHES =
            List.of(new float[] {7, 3}, new float[] {2, 3}, new float[] {9, 3, 2, 3});

    private final String title;
    private final String xLabel;
    private final Scale xScale;
    private final String yLabel;
    private final Scale yScale;
    private final XYSeriesCollection curves = new XYSeriesCollection();
    private final XYLineAndShapeRenderer renderer = new XYLineAndShapeRenderer(true, false);

    /** How an axis is divided. */
    public enum Scale {
        LINEAR,
        /** Linear, with ticks at whole numbers. */
        COUNT,
        /** Linear, from 0 to 1. */
        SHARE,
        LOG,
        /** Logarithmic, with ticks at powers of 2. */
        LOG2;

        double place(double value) {
            return this == LOG ? Math.log10(value) : this == LOG2 ? Math.log(value) / Math.log(2) : value;
        }
    }

    public LinePlot(String title, String xLabel, Scale xScale, String yLabel, Scale yScale) {
        this.title = title;
        this.xLabel = xLabel;
        this.xScale = xScale;
        this.yLabel = yLabel;
        this.yScale = yScale;
        renderer.setDrawSeriesLineAsPath(true);
        renderer.setLegendLine(new Line2D.Double(-13, 0, 13, 0));
    }

    /** Adds a curve in the next colour. Names must differ. */
    public LinePlot add(String name, double[] x, double[] y) {
        return add(name, curves.getSeriesCount(), x, y);
    }

    /** Adds a curve whose colour and dashes depend on {@code style} alone, so that they can match across plots. */
    public LinePlot add(String name, int style, double[] x, double[] y) {
        XYSeries series = new XYSeries(Html.printable(name), false);
        int stride = x.length / MOST_POINTS + 1;
        for (int i = 0; i < x.length; i++) {
            double across = xScale.place(x[i]);
            double up = yScale.place(y[i]);
            if ((i % stride == 0 || i == x.length - 1) && Double.isFinite(across) && Double.isFinite(up)) {
                series.add(across, up, false);
            }
        }
        int index = curves.getSeriesCount();
        curves.addSeries(series);
        renderer.setSeriesPaint(index, Charts.colour(style));
        float[] dashes = style % 4 == 0 ? null : DASHES.get(style % 4 - 1);
        renderer.setSeriesStroke(index, new BasicStroke(2, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        renderer.setSeriesShape(index, new Ellipse2D.Double(-2.5, -2.5, 5, 5));
        renderer.setSeriesShapesVisible(index, series.getItemCount() <= 2);
        return this;
    }

    public String svg(String id, int width, int height) {
        XYPlot plot = new XYPlot(curves, axis(xLabel, xScale), axis(yLabel, yScale), renderer);
        widenToTicks((NumberAxis) plot.getDomainAxis(), xScale);
        widenToTicks((NumberAxis) plot.getRangeAxis(), yScale);
        int legendRows = Math.max(0, curves.getSeriesCount() - 4) / 2;
        return Charts.svg(Charts.chart(title, plot, curves.getSeriesCount() > 1), id, width, height + 14 * legendRows);
    }

    private static NumberAxis axis(String label, Scale scale) {
        NumberAxis axis = new NumberAxis(Html.printable(label));
        axis.setAutoRangeIncludesZero(false);
        axis.setLowerMargin(0.02);
        axis.setUpperMargin(0.02);
        if (scale != Scale.LINEAR && scale != Scale.SHARE) {
            axis.setStandardTickUnits(NumberAxis.createIntegerTickUnits(Locale.ROOT));
        }
        axis.setNumberFormatOverride(
                switch (scale) {
                    case LOG -> new PowerFormat(10);
                    case LOG2 -> new PowerFormat(2);
                    default -> new DecimalFormat("#,##0.########", DecimalFormatSymbols.getInstance(Locale.ROOT));
                });
        return axis;
    }

    /** A logarithmic axis needs two ticks to be read. */
    private static void widenToTicks(NumberAxis axis, Scale scale) {
        if (scale == Scale.SHARE) {
            axis.setRange(-0.015, 1.015);
        } else if (scale != Scale.LINEAR && Math.floor(axis.getUpperBound()) <= Math.ceil(axis.getLowerBound())) {
            double lower = Math.floor(axis.getLowerBound() + 0.03);
            axis.setRange(lower - 0.03, Math.max(lower + 1, Math.ceil(axis.getUpperBound())) + 0.03);
        }
    }
}
