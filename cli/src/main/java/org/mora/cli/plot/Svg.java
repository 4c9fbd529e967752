package org.mora.cli.plot;

import java.awt.Image;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.batik.svggen.DefaultImageHandler;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Draws a sheet as an SVG element that scales, embeds its images and keeps its text as text. */
final class Svg extends SVGGraphics2D {
    private Svg(SVGGeneratorContext context) {
        super(context, false);
        Style.smooth(fmg);
    }

    private Svg(Svg original) {
        super(original);
        Style.smooth(fmg);
    }

    @Override
    public Svg create() {
        return new Svg(this);
    }

    /** Every id in the element starts with {@code idPrefix}. */
    static String element(Sheet sheet, String description, String idPrefix) {
        Document document = emptyDocument();
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setPrecision(2);
        context.setImageHandler(new EmbeddedPng());
        context.setIDGenerator(new SVGIDGenerator() {
            @Override
            public String generateID(String kind) {
                return super.generateID(idPrefix + "-" + kind);
            }
        });
        Svg graphics = new Svg(context);
        sheet.draw(graphics);
        Element root = graphics.getRoot();
        tidy(root);
        root.setAttribute("viewBox", "0 0 " + sheet.width() + " " + sheet.height());
        root.setAttribute("width", Integer.toString(sheet.width()));
        root.setAttribute("height", Integer.toString(sheet.height()));
        root.setAttribute("font-family", Style.CSS_FACES);
        root.setAttribute("text-rendering", "geometricPrecision");
        root.setAttribute("role", "img");
        root.setAttribute("aria-label", Style.printable(description));
        StringWriter text = new StringWriter();
        try {
            graphics.stream(root, text, false, false);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.getBuffer().substring(text.getBuffer().indexOf("<svg"));
    }

    /** Removes the name of this machine's font, hints that the root gives once, and an id that Batik always uses. */
    private static void tidy(Element root) {
        NodeList live = root.getElementsByTagName("*");
        List<Element> elements = IntStream.range(0, live.getLength())
                .mapToObj(i -> (Element) live.item(i))
                .toList();
        for (Element element : elements) {
            element.removeAttribute("font-family");
            element.removeAttribute("text-rendering");
            if (element.getTagName().equals("defs")) {
                element.removeAttribute("id");
            }
        }
    }

    private static Document emptyDocument() {
        try {
            return DocumentBuilderFactory.newDefaultInstance()
                    .newDocumentBuilder()
                    .newDocument();
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Batik's own encoder needs a further library. */
    private static final class EmbeddedPng extends DefaultImageHandler {
        @Override
        protected void handleHREF(Image image, Element element, SVGGeneratorContext context) {
            String data = Base64.getEncoder().encodeToString(Sheet.png((BufferedImage) image));
            element.setAttributeNS(XLINK_NAMESPACE_URI, XLINK_HREF_QNAME, "data:image/png;base64," + data);
            element.setAttribute("style", "image-rendering:optimizeSpeed;image-rendering:pixelated");
        }

        @Override
        protected void handleHREF(java.awt.image.RenderedImage image, Element element, SVGGeneratorContext context) {
            handleHREF((Image) image, element, context);
        }

        @Override
        protected void handleHREF(
                java.awt.image.renderable.RenderableImage image, Element element, SVGGeneratorContext context) {
            handleHREF(image.createDefaultRendering(), element, context);
        }
    }
}
