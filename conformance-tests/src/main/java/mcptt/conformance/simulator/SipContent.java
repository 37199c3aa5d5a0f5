package mcptt.conformance.simulator;

import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Enclosures;
import mcptt.core.xml.Affiliations;
import mcptt.core.xml.ConferenceInfo;
import mcptt.core.xml.Location;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;
import mcptt.core.xml.PocSettings;
import mcptt.core.xml.ResourceList;

/** Makes headers and bodies of a step's fields. A field that starts with a capital is a header. */
final class SipContent {
    private SipContent() {}

    static FloorOptions optionsIn(Map<String, String> fields, FloorOptions usual) {
        return new FloorOptions(
                usual.queueing(),
                fields.containsKey("sdp.mc_priority")
                        ? OptionalInt.of(Integer.parseInt(fields.get("sdp.mc_priority")))
                        : usual.priority(),
                fields.containsKey("sdp.mc_granted"),
                fields.containsKey("sdp.mc_implicit_request"),
                usual.floorSsrc(),
                OptionalInt.empty());
    }

    /** All but the SDP. The user and the client are those whom the bodies are about. */
    static Enclosures of(Map<String, String> fields, String userId, String clientId) {
        Enclosures content = Enclosures.NONE;
        McpttInfo info = McpttInfo.EMPTY;
        for (Item item : Item.values()) {
            String value = fields.get("info." + item.element());
            info = value == null ? info : info.with(item, item == Item.CLIENT_ID ? clientId : value);
        }
        content = info.equals(McpttInfo.EMPTY) ? content : content.with(info.toBody());
        for (Map.Entry<String, String> field : fields.entrySet()) {
            String value = field.getValue();
            List<String> ids = value.equals("none") ? List.of() : List.of(value.split(",", -1));
            content = switch (field.getKey()) {
                case "list" -> content.with(ResourceList.toBody(ids));
                case "settings" -> content.with(new PocSettings(clientId, value.equals("manual")).toBody());
                case "wanted" -> content.with(affiliations(userId, clientId, ids, ""));
                case "affiliated" -> content.with(affiliations(userId, clientId, ids, Affiliations.AFFILIATED));
                case "connected" -> content.with(new ConferenceInfo(userId, 1, ids).toBody());
                case "location" -> content.with(new Location(51.5, -0.1).toEmergencyReport());
                case "warning-code" -> content.with("Warning", "399 simulator \"" + value + " see TS 24.379 4.4\"");
                default ->
                    Character.isUpperCase(field.getKey().charAt(0)) ? content.with(field.getKey(), value) : content;
            };
        }
        return content;
    }

    private static BodyPart affiliations(String userId, String clientId, List<String> groups, String status) {
        return new Affiliations(
                        userId,
                        clientId,
                        groups.stream()
                                .map(id -> new Affiliations.Group(id, status))
                                .toList(),
                        Exchange.token())
                .toBody();
    }
}
