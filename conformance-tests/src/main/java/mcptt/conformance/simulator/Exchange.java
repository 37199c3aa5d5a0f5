package mcptt.conformance.simulator;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import mcptt.core.net.Addresses;
import mcptt.core.sip.Draft;
import mcptt.core.sip.SipMessage;

/** The addressing of a run of SIP requests under one Call-ID, RFC 3261 clause 12. */
final class Exchange {
    final String callId;
    private final String local;
    private String remote;
    private String target;
    private List<String> routes = List.of();
    private long sequence;
    private String branch = "";
    private boolean confirmed;

    Exchange(String from, String to, String target) {
        this(token(), "<" + from + ">;tag=" + token(), "<" + to + ">", target);
    }

    private Exchange(String callId, String local, String remote, String target) {
        this.callId = callId;
        this.local = local;
        this.remote = remote;
        this.target = target;
    }

    static Exchange answering(SipMessage request, String tag) {
        Exchange exchange = new Exchange(
                request.callId(),
                "<" + request.toUri() + ">;tag=" + tag,
                request.header("From").orElseThrow(),
                request.contactUri().orElse(request.fromUri()));
        exchange.routes = request.headers("Record-Route");
        exchange.confirmed = true;
        return exchange;
    }

    static String token() {
        return HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    }

    boolean isConfirmed() {
        return confirmed;
    }

    String target() {
        return target;
    }

    /** RFC 4538. */
    String asTargetDialog() {
        return callId + ";local-tag=" + local.replaceFirst(".*;tag=", "") + ";remote-tag="
                + remote.replaceFirst(".*;tag=", "");
    }

    void confirm(SipMessage success) {
        if (!confirmed) {
            routes = new ArrayList<>(success.headers("Record-Route"));
            Collections.reverse(routes);
        }
        confirmed = true;
        remote = success.header("To").orElseThrow();
        target = success.contactUri().orElse(target);
    }

    /** An ACK and a CANCEL have the number of their INVITE, and a CANCEL its branch too. */
    Draft request(String method, InetSocketAddress via) {
        sequence += method.equals("ACK") || method.equals("CANCEL") ? 0 : 1;
        branch = method.equals("CANCEL") ? branch : "z9hG4bK" + token();
        return draft(method, via, remote);
    }

    /** RFC 3261 17.1.1.3. */
    Draft acknowledgeFailure(SipMessage response, InetSocketAddress via) {
        return draft("ACK", via, response.header("To").orElseThrow());
    }

    private Draft draft(String method, InetSocketAddress via, String to) {
        return Draft.request(method, target)
                .header("Via", "SIP/2.0/UDP " + Addresses.text(via) + ";rport;branch=" + branch)
                .header("Max-Forwards", 70)
                .headers("Route", routes)
                .header("From", local)
                .header("To", to)
                .header("Call-ID", callId)
                .header("CSeq", sequence + " " + method);
    }
}
