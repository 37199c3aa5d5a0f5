package mcptt.client.onnetwork;

import java.util.List;
import mcptt.client.line.Line;
import mcptt.client.line.Notice;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.ConferenceInfo;

/** A subscription to who is in a call, TS 24.379 10.1.3.2. */
final class Watch {
    private final Line line;
    private final LastingRequest subscription;
    private List<String> connected = List.of();
    private boolean ending;

    Watch(Account account, Line line, String sessionIdentity) {
        this.line = line;
        Dialog dialog = account.with(sessionIdentity);
        dialog.onRequest(this::notified);
        Enclosures content = Enclosures.of(account.infoAbout(line.ids().get(0)).toBody())
                .with("Event", ConferenceInfo.EVENT)
                .with("Contact", account.contact())
                .with("Accept", ConferenceInfo.MEDIA_TYPE);
        this.subscription =
                new LastingRequest(account.context.clock(), dialog, "SUBSCRIBE", () -> content, this::answered);
        subscription.send();
    }

    /** Asks for the participants again. */
    void repeat() {
        subscription.send();
    }

    boolean isOver() {
        return ending;
    }

    /** Ends the subscription of a user who leaves the call. */
    void cancel() {
        if (!ending) {
            subscription.withdraw();
        }
        ending = true;
    }

    private void close() {
        ending = true;
        subscription.close();
    }

    private void answered(SipMessage response) {
        if (!response.isSuccess() && !ending) {
            close();
            line.tell(Notice.Kind.REFUSED, response.status(), response.explanation());
        }
    }

    private void notified(ServerTransaction notify) throws MalformedException {
        if (notify.request().endsSubscription()) {
            close();
        } else if (!ending && notify.request().body(ConferenceInfo.MEDIA_TYPE).isPresent()) {
            connected = ConferenceInfo.in(notify.request(), connected).connected();
            line.tell(
                    Notice.Kind.PARTICIPANTS,
                    connected.stream().map(SipUris::name).toList());
        }
        notify.answer(200);
    }
}
