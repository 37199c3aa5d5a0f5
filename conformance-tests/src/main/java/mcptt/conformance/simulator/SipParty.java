package mcptt.conformance.simulator;

import java.net.InetSocketAddress;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import mcptt.conformance.message.Dissector;
import mcptt.conformance.message.Message;
import mcptt.conformance.message.Packet;
import mcptt.conformance.message.Protocol;
import mcptt.core.net.Addresses;
import mcptt.core.net.MalformedException;
import mcptt.core.net.Port;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Draft;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.SipMessage;
import mcptt.core.xml.ResourceList;
import org.jspecify.annotations.Nullable;

/** The server, or one of its clients. It sends what the steps say and repeats nothing by itself. */
final class SipParty implements Party {
    private static final String CALL = "INVITE";

    private record Received(SipMessage request, InetSocketAddress from) {}

    private final Stage stage;
    private final String name;
    private final boolean isServer;
    private final Port port;
    private final MediaEnd media;
    private final String tag = Exchange.token();
    private final String clientId = "urn:uuid:" + UUID.randomUUID();
    private final Routine routine;
    /** By method, and for a subscription by event. */
    private final Map<String, Exchange> exchanges = new HashMap<>();

    private final Map<String, Received> requests = new HashMap<>();
    /** Every message so far, and the last response to each request. */
    private final Map<List<Object>, byte[]> seen = new HashMap<>();

    private final Map<String, String> memory = new HashMap<>();
    private InetSocketAddress peer;
    private @Nullable SessionDescription offer;
    private byte[] lastRequest = {};

    SipParty(Stage stage, String name, int sipPort, InetSocketAddress peer) {
        this.stage = stage;
        this.name = name;
        this.isServer = name.equals("server");
        this.peer = peer;
        this.port = stage.wire.open(sipPort, this::receive);
        this.media = new MediaEnd(stage, name, name, ThreadLocalRandom.current().nextInt());
        this.routine = new Routine(this::send);
        memory.put("ssrc", Integer.toUnsignedString(media.ssrc()));
        memory.put("session", "sip:session-" + tag + "@" + Addresses.text(address()));
    }

    InetSocketAddress address() {
        return port.address();
    }

    @Override
    public String inbox() {
        return name;
    }

    @Override
    public MediaEnd media() {
        return media;
    }

    @Override
    public String recall(String value) {
        return memory.getOrDefault(value, "");
    }

    @Override
    public void took(Message message) {
        media.took(message);
    }

    @Override
    public void leave() {
        if (!isServer && exchanges.containsKey("REGISTER")) {
            send("REGISTER", Map.of("Expires", "0"));
        }
    }

    @Override
    public void send(String message, Map<String, String> fields) {
        if (fields.containsKey("repeat")) {
            stage.send(name, port, peer, lastRequest);
        } else if (Character.isDigit(message.charAt(0))) {
            respond(Integer.parseInt(message.substring(0, 3)), message.substring(4), fields);
        } else if (!media.send(message, fields)) {
            request(message, fields);
        }
    }

    private void request(String method, Map<String, String> fields) {
        Exchange exchange = exchangeFor(method, fields);
        Draft draft = exchange.request(method, address());
        if (!List.of("ACK", "CANCEL", "BYE", "PUBLISH", "MESSAGE").contains(method)) {
            draft.header("Contact", contact());
        }
        if (List.of(CALL, "MESSAGE").contains(method)) {
            draft.headers("Accept-Contact", McpttHeaders.ACCEPT_CONTACT);
        }
        if (List.of(CALL, "MESSAGE", "PUBLISH", "SUBSCRIBE", "REFER").contains(method)) {
            draft.header(isServer ? "P-Asserted-Service" : "P-Preferred-Service", McpttHeaders.SERVICE);
        }
        Enclosures content = contentOf(fields);
        if (method.equals(CALL)) {
            FloorOptions usual = FloorOptions.of(true, isServer ? OptionalInt.of(1) : OptionalInt.empty());
            content = sdp(media.describe(SipContent.optionsIn(fields, usual)), fields)
                    .and(content);
        } else if (method.equals("REFER")) {
            content = referring(content, fields);
        } else if (method.equals("BYE")) {
            exchanges.remove(CALL);
        }
        lastRequest = draft.enclose(content).encode();
        stage.send(name, port, peer, lastRequest);
    }

    /** TS 24.379 10.1.1.2.2.1: the INVITE that is meant goes into the URI in a list. */
    private Enclosures referring(Enclosures meant, Map<String, String> fields) {
        Enclosures headers = Enclosures.NONE
                .with("Refer-Sub", "false")
                .with("Target-Dialog", known(CALL).asTargetDialog());
        String group = fields.get("info.mcptt-request-uri");
        return group == null
                ? headers.and(meant)
                : headers.with("Refer-To", "<cid:list@simulator>")
                        .with("Require", "multiple-refer")
                        .with("Content-ID", "<list@simulator>")
                        .with(ResourceList.toBody(List.of(meant.appendTo(group))));
    }

    private Exchange exchangeFor(String method, Map<String, String> fields) {
        String service = stage.profile.idOf("mcptt");
        String user = stage.profile.idOf(isServer ? "ann" : name);
        String target = fields.getOrDefault("request-uri", isServer ? recall("contact") : service);
        Exchange fresh = isServer ? new Exchange(service, user, target) : new Exchange(user, service, target);
        String event = fields.getOrDefault("Event", "");
        return switch (fields.containsKey("no-dialog") ? "" : method) {
            case "REGISTER" ->
                exchanges.computeIfAbsent(method, unused -> new Exchange(user, user, "sip:" + stage.profile.domain()));
            case CALL -> exchanges.merge(CALL, fresh, (old, next) -> old.isConfirmed() ? old : next);
            case "SUBSCRIBE" -> exchanges.computeIfAbsent(event, unused -> fresh);
            case "NOTIFY" -> known(event);
            case "ACK", "CANCEL", "BYE", "UPDATE" -> known(CALL);
            case "REFER" -> new Exchange(user, service, known(CALL).target());
            default -> fresh;
        };
    }

    private Exchange known(String key) {
        return Optional.ofNullable(exchanges.get(key))
                .orElseThrow(() -> new CannotSend("there is no " + key + " dialog"));
    }

    private void respond(int status, String method, Map<String, String> fields) {
        Received received = Optional.ofNullable(requests.get(method))
                .orElseThrow(() -> new CannotSend("no " + method + " has come"));
        SipMessage request = received.request();
        Draft draft = Draft.response(status, request, request.headers("Via"), status == 100 ? "" : tag);
        Enclosures content = contentOf(fields);
        if (status > 100 && status < 300 && List.of(CALL, "SUBSCRIBE").contains(method)) {
            draft.headers("Record-Route", request.headers("Record-Route")).header("Contact", contact());
        }
        if (status == 200 && method.equals(CALL) && offer != null) {
            FloorOptions options = SipContent.optionsIn(fields, offer.options().answer(true, 255, media.ssrc()));
            content = sdp(media.describe(options).answering(offer), fields).and(content);
        }
        if (status == 200
                && request.toTag().isEmpty()
                && List.of(CALL, "SUBSCRIBE").contains(method)) {
            exchanges.put(method.equals(CALL) ? CALL : request.event(), Exchange.answering(request, tag));
        }
        byte[] response = draft.enclose(content).encode();
        seen.put(identityOf(request), response);
        stage.send(name, port, received.from(), response);
    }

    private void receive(Packet packet) {
        Message message = Dissector.decode(Protocol.SIP, packet.payload()).get(0);
        boolean answered = false;
        try {
            SipMessage sip = SipMessage.decode(packet.payload());
            byte[] earlier = seen.putIfAbsent(identityOf(sip), new byte[0]);
            if (earlier != null) {
                stage.arrived(new Stage.Arrival(packet.nanos(), name, message.add("repeat", true), false));
                if (earlier.length > 0) {
                    stage.send(name, port, packet.from(), earlier);
                }
                return;
            }
            answered = sip.isRequest()
                    && (stage.over
                            ? !message.is("ACK")
                            : Routine.covers(message)
                                    && !stage.testCase.manual().contains(sip.method()));
            stage.arrived(new Stage.Arrival(packet.nanos(), name, message, answered));
            learn(sip, packet.from());
        } catch (MalformedException e) {
            stage.arrived(new Stage.Arrival(packet.nanos(), name, message, false));
        }
        if (answered) {
            routine.answer(message);
        }
    }

    private void learn(SipMessage sip, InetSocketAddress from) {
        SessionDescription.in(sip).ifPresent(media::connect);
        sip.header("SIP-ETag").ifPresent(etag -> memory.put("etag", etag));
        if (sip.header("Contact").orElse("").contains("isfocus")) {
            sip.contactUri().ifPresent(uri -> memory.put("session", uri));
        }
        if (sip.isRequest()) {
            requests.put(sip.method(), new Received(sip, from));
            offer = sip.method().equals(CALL) ? SessionDescription.in(sip).orElse(null) : offer;
            if (sip.method().equals("REGISTER")) {
                peer = from;
                sip.contactUri().ifPresent(uri -> memory.put("contact", uri));
            } else if (sip.method().equals("BYE")) {
                exchanges.remove(CALL);
            }
            return;
        }
        exchanges.values().stream()
                .filter(exchange -> exchange.callId.equals(sip.callId()))
                .findFirst()
                .ifPresent(exchange -> {
                    if (sip.isSuccess() && List.of(CALL, "SUBSCRIBE").contains(sip.method())) {
                        exchange.confirm(sip);
                    } else if (sip.status() >= 300 && sip.method().equals(CALL)) {
                        stage.send(
                                name,
                                port,
                                peer,
                                exchange.acknowledgeFailure(sip, address()).encode());
                    }
                });
    }

    private Enclosures contentOf(Map<String, String> fields) {
        return SipContent.of(
                fields, stage.profile.idOf(isServer ? "ann" : name), fields.getOrDefault("client", clientId));
    }

    private Enclosures sdp(SessionDescription description, Map<String, String> fields) {
        SessionDescription sent = fields.containsKey("!sdp.floor") ? description.withoutFloorControl() : description;
        String text = sent.encode(address().getAddress(), 1);
        return Enclosures.of(new BodyPart(
                SessionDescription.MEDIA_TYPE, text.replace("AMR-WB", fields.getOrDefault("sdp.codec", "AMR-WB"))));
    }

    private String contact() {
        return isServer
                ? McpttHeaders.focusContact(recall("session"))
                : McpttHeaders.contact("sip:" + name + "@" + Addresses.text(address()));
    }

    private static List<Object> identityOf(SipMessage sip) {
        return List.of(sip.callId(), sip.sequence(), sip.method(), sip.isRequest() ? 0 : sip.status());
    }
}
