package dev.cpf.io.internal.archive;

import dev.cpf.api.InvalidInputException;
import dev.cpf.io.internal.common.Archive;
import dev.cpf.io.internal.common.Source;
import dev.cpf.io.internal.text.Decoder;
import java.io.IOException;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Steps through the elements of an XML file in an archive. Namespaces are ignored, and no DTD is followed. */
final class XmlPart implements AutoCloseable {
    /** Sheets pack to a tenth or a thirtieth. */
    private static final int MOST_RATIO = 200;

    private static final int LONGEST_TEXT = 1 << 15;

    private final Source source;
    private final XMLStreamReader xml;

    XmlPart(Archive archive, String name) throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Newer JDKs count each &amp; against these. Without a DTD, no entity can be longer than its name.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        source = archive.member(name, MOST_RATIO);
        // Given bytes, the parser prints to standard error when they are malformed.
        xml = factory.createXMLStreamReader(new Decoder(source, null));
    }

    /** Moves to the start of the next element, unless the element named {@code parent} or the file ends first. */
    boolean nextIn(String parent) throws XMLStreamException {
        while (xml.hasNext()) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return true;
            } else if (event == XMLStreamConstants.END_ELEMENT
                    && xml.getLocalName().equals(parent)) {
                return false;
            }
        }
        return false;
    }

    boolean next() throws XMLStreamException {
        return nextIn("");
    }

    boolean is(String name) {
        return xml.getLocalName().equals(name);
    }

    /** An attribute of this element, or an empty string. */
    String attribute(String name) {
        String value = xml.getAttributeValue(null, name);
        return value == null ? "" : value;
    }

    /** The text of this element, which holds no others. */
    String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        while (xml.next() != XMLStreamConstants.END_ELEMENT) {
            if (xml.isCharacters()) {
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
            }
            if (text.length() > LONGEST_TEXT) {
                throw new InvalidInputException("a cell is longer than " + LONGEST_TEXT + " characters");
            }
        }
        return text.toString();
    }

    /** The runs of text in this element, joined, without their phonetic guides. */
    String richText() throws XMLStreamException {
        String parent = xml.getLocalName();
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        while (nextIn(parent)) {
            phonetic |= is("rPh");
            if (is("t") && !phonetic) {
                text.append(text());
            }
        }
        return text.toString();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
