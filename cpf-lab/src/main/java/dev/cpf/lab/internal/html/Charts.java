package dev.cpf.lab.internal.html;

import java.awt.Color;
import java.awt.Font;
import java.awt.Rectangle;
import java.awt.font.FontRenderContext;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.HorizontalAlignment;
import org.jfree.chart.ui.RectangleInsets;
import org.w3c.dom.Element;

/** The look that all charts share, and their conversion to SVG. */
public final class Charts {
    /** What to tell a reader when {@link #available} is false. */
    public static final String UNAVAILABLE =
            "The plots are missing because Java found no fonts. Install fontconfig and a font, and run the command again.";

    static final Color INK = new Color(0x1c2430);

    /** Okabe and Ito's colours, which readers with a colour deficiency can tell apart. */
    private static final List<Integer> PALETTE =
            List.of(0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x222222);

    private Charts() {}

    /** Whether this JVM can measure text, which a minimal container cannot. Ask before building any chart. */
    public static boolean available() {
        if (System.getProperty("java.awt.headless") == null) {
            // Otherwise a stale DISPLAY ends the run, and macOS opens a dock icon.
            System.setProperty("java.awt.headless", "true");
        }
        try {
            return font(12).getStringBounds("0", new FontRenderContext(null, true, true))
                            .getWidth()
                    > 0;
        } catch (RuntimeException | LinkageError | InternalError e) {
            return false;
        }
    }

    public static Color colour(int series) {
        return new Color(PALETTE.get(series % PALETTE.size()));
    }

    public static Font font(int size) {
        return new Font(Font.SANS_SERIF, Font.PLAIN, size);
    }

    /** A chart of the plot in the common style. */
    public static JFreeChart chart(String title, XYPlot plot, boolean withLegend) {
        plot.setBackgroundPaint(Color.WHITE);
        plot.setOutlineVisible(false);
        plot.setDomainGridlinePaint(new Color(0xe3e7ec));
        plot.setRangeGridlinePaint(new Color(0xe3e7ec));
        plot.setDomainGridlineStroke(new java.awt.BasicStroke(1));
        plot.setRangeGridlineStroke(new java.awt.BasicStroke(1));
        for (ValueAxis axis : List.of(plot.getDomainAxis(), plot.getRangeAxis())) {
            axis.setLabelFont(font(12));
            axis.setLabelPaint(INK);
            axis.setTickLabelFont(font(11));
            axis.setTickLabelPaint(INK);
        }
        JFreeChart chart = new JFreeChart(null, null, plot, withLegend);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(4, 0, 0, 8));
        TextTitle heading = new TextTitle(Html.printable(title), font(13).deriveFont(Font.BOLD));
        heading.setPaint(INK);
        heading.setHorizontalAlignment(HorizontalAlignment.LEFT);
        heading.setTextAlignment(HorizontalAlignment.LEFT);
        chart.setTitle(heading);
        if (withLegend) {
            chart.getLegend().setItemFont(font(12));
            chart.getLegend().setItemLabelPadding(new RectangleInsets(2, 4, 2, 14));
        }
        return chart;
    }

    /**
     * An svg element, fit both for a page and for a file of its own.
     *
     * @param id letters, digits and hyphens that no other chart of the page has
     */
    public static String svg(JFreeChart chart, String id, int width, int height) {
        try {
            SVGGeneratorContext context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument());
            context.setComment(null);
            context.setPrecision(2);
            context.setIDGenerator(new SVGIDGenerator() {
                @Override
                public String generateID(String prefix) {
                    return id + "-" + super.generateID(prefix);
                }
            });
            SVGGraphics2D graphics = new SVGGraphics2D(context, false);
            graphics.setSVGCanvasSize(new java.awt.Dimension(width, height));
            chart.draw(graphics, new Rectangle(width, height));
            Element root = graphics.getRoot();
            root.setAttribute("viewBox", "0 0 " + width + " " + height);
            root.setAttribute("role", "img");
            root.setAttribute(
                    "aria-label",
                    chart.getTitle() == null ? id : chart.getTitle().getText());
            StringWriter text = new StringWriter();
            graphics.stream(root, text, false, false);
            return text.toString()
                    .substring(text.toString().indexOf("<svg"))
                    .replaceAll("\\R\\s*(?=/?>)", "")
                    .replace("font-family=\"&apos;Dialog&apos;\"", "font-family=\"sans-serif\"");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }
}
