package mcptt.core.xml;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Contents;
import org.w3c.dom.Element;

/** A user's place in degrees north and east, and its report (TS 24.379 F.3) in the integers of TS 23.032 6.1. */
public record Location(double latitude, double longitude) {
    public static final String MEDIA_TYPE = "application/vnd.3gpp.mcptt-location-info+xml";

    private static final int SIGN = 1 << 23;
    private static final double LATITUDE_STEP = 90.0 / (1 << 23);
    private static final double LONGITUDE_STEP = 360.0 / (1 << 24);

    /** Reads the report in a message. One that cannot be read counts as absent, so that an alert still gets through. */
    public static Optional<Location> in(Contents message) {
        try {
            Element root = Xml.parse(message.requiredBody(MEDIA_TYPE), "location-info");
            int latitude = Integer.parseInt(Xml.text(root, "latitude").orElse(""));
            int longitude = Integer.parseInt(Xml.text(root, "longitude").orElse(""));
            return Optional.of(ofCodes(latitude, longitude));
        } catch (MalformedException | NumberFormatException e) {
            return Optional.empty();
        }
    }

    /** The middle of the cell that two 24-bit codes stand for. */
    private static Location ofCodes(int latitude, int longitude) {
        double north = ((latitude & (SIGN - 1)) + 0.5) * LATITUDE_STEP;
        return new Location((latitude & SIGN) == 0 ? north : -north, (((longitude << 8) >> 8) + 0.5) * LONGITUDE_STEP);
    }

    /** North and east, to the five decimals that the codes can tell apart. */
    public List<BigDecimal> degrees() {
        return Stream.of(latitude, longitude)
                .map(value -> BigDecimal.valueOf(Math.round(1e5 * value), 5))
                .toList();
    }

    /** The two codes, as the Location field of TS 24.380 has them. Off-network we use the same, for want of a source. */
    public byte[] toOctets() {
        return ByteBufUtil.getBytes(
                Unpooled.buffer().writeMedium(latitudeCode()).writeMedium(longitudeCode()));
    }

    public static Optional<Location> ofOctets(byte[] octets) {
        ByteBuf in = Unpooled.wrappedBuffer(octets);
        return octets.length == 6 ? Optional.of(ofCodes(in.readMedium(), in.readMedium())) : Optional.empty();
    }

    private int latitudeCode() {
        return (latitude < 0 ? SIGN : 0) | (int) Math.min(SIGN - 1, Math.abs(latitude) / LATITUDE_STEP);
    }

    private int longitudeCode() {
        return (int) Math.floor(longitude / LONGITUDE_STEP) & 0xFF_FFFF;
    }

    public BodyPart toEmergencyReport() {
        String coordinate = Xml.element(
                "CurrentCoordinate", coded("longitude", longitudeCode()) + coded("latitude", latitudeCode()));
        String report = Xml.element("Report", Xml.element("CurrentLocation", coordinate), "ReportType", "Emergency");
        return Xml.body(MEDIA_TYPE, "location-info", report, "xmlns", "urn:3gpp:ns:mcpttLocationInfo:1.0");
    }

    private static String coded(String name, int code) {
        return Xml.element(name, Xml.element("threebytes", String.valueOf(code)), "type", "Normal");
    }
}
