package mcptt.core.xml;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.BodyPart;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Reads elements by their local names, since peers differ in prefixes, namespaces and order; writes them as text. */
public final class Xml {
    private static final String DECLARATION = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>";

    private static final ThreadLocal<DocumentBuilder> PARSER = ThreadLocal.withInitial(Xml::newParser);

    private Xml() {}

    public static Element parse(byte[] document) throws MalformedException {
        try {
            return PARSER.get().parse(new ByteArrayInputStream(document)).getDocumentElement();
        } catch (SAXException | IOException e) {
            throw new MalformedException("a body is not well-formed XML");
        }
    }

    static Element parse(byte[] document, String rootName) throws MalformedException {
        Element root = parse(document);
        if (!rootName.equals(root.getLocalName())) {
            throw new MalformedException("the root of the body is not " + rootName);
        }
        return root;
    }

    static List<Element> all(Element ancestor, String name) {
        NodeList nodes = ancestor.getElementsByTagNameNS("*", name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }

    /** The text within the first element of this name, whether or not a child wraps it. */
    static Optional<String> text(Element ancestor, String name) {
        return all(ancestor, name).stream()
                .findFirst()
                .map(element -> element.getTextContent().strip());
    }

    /** Writes an element around content that is XML already. Attributes are pairs of name and plain text. */
    public static String element(String name, String content, String... attributes) {
        StringBuilder tag = new StringBuilder("<").append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            tag.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(escape(attributes[i + 1]))
                    .append('"');
        }
        return content.isEmpty() ? tag + "/>" : tag + ">" + content + "</" + name + ">";
    }

    /** Writes a document, given its root element. */
    static BodyPart body(String mediaType, String name, String content, String... attributes) {
        return new BodyPart(mediaType, DECLARATION + element(name, content, attributes));
    }

    static String escape(String text) {
        return text.replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;");
    }

    /** Makes a parser that refuses document types, and so resolves no entities. */
    private static DocumentBuilder newParser() {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultNSInstance();
            factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setFeature("jdk.xml.resetSymbolTable", true); // or it keeps every name that it has ever read
            factory.setAttribute("jdk.xml.maxElementDepth", "64");
            DocumentBuilder parser = factory.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            return parser;
        } catch (ParserConfigurationException e) {
            throw new IllegalStateException("the JDK's XML parser cannot be configured", e);
        }
    }
}
