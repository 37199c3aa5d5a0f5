package mcptt.server.participating;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Draft;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipUris;
import mcptt.core.time.Clock;
import mcptt.core.time.Timer;
import mcptt.core.xml.Affiliations;
import mcptt.server.homing.GroupHome;
import mcptt.server.homing.ServedUser;
import org.jspecify.annotations.Nullable;

/** The groups that one client is affiliated to, and its subscription to them, TS 24.379 9.2.2.2. */
final class Affiliation {
    private final Context context;
    private final ServedUser user;
    private final GroupHome home;
    private final String contact;
    private final Publication publication;
    private final Timer subscriptionExpiry;
    private final Set<String> groups = new LinkedHashSet<>();
    private String clientId = "";
    private @Nullable Dialog subscription;
    private long subscribedUntilNanos;

    Affiliation(Context context, ServedUser user, GroupHome home, String contact) {
        this.context = context;
        this.user = user;
        this.home = home;
        this.contact = contact;
        this.publication = new Publication(context, () -> change(List.of(), ""));
        this.subscriptionExpiry = context.clock().timer(() -> notifySubscriber(""));
    }

    void belongsTo(String client) {
        clientId = client;
    }

    /** 9.2.2.2.3. The 200 does not confirm an affiliation; the NOTIFY does. */
    void publish(ServerTransaction publish) throws MalformedException {
        publication.receive(publish, Affiliations.MEDIA_TYPE, request -> {
            Affiliations wanted = Affiliations.in(request);
            List<String> ids = wanted.groups().stream()
                    .map(group -> SipUris.canonical(group.id()))
                    .toList();
            return () -> change(ids, wanted.publishId());
        });
    }

    /** 9.2.2.2.4. */
    void subscribe(ServerTransaction subscribe) {
        endSubscription();
        long seconds = Publication.secondsAskedBy(subscribe.request());
        subscription =
                subscribe.accept(response -> response.header("Contact", contact).header("Expires", seconds));
        subscription.onRequest(this::resubscribe);
        subscribeFor(seconds);
    }

    void close() {
        endSubscription();
        publication.withdraw();
    }

    private void resubscribe(ServerTransaction request) {
        if (!request.request().method().equals("SUBSCRIBE")) {
            request.answer(405);
            return;
        }
        long seconds = Publication.secondsAskedBy(request.request());
        request.answer(request.response(200).header("Contact", contact).header("Expires", seconds));
        subscribeFor(seconds);
    }

    private void subscribeFor(long seconds) {
        subscribedUntilNanos = context.clock().nanos() + seconds * Clock.SECOND;
        subscriptionExpiry.startAt(subscribedUntilNanos);
        notifySubscriber("");
    }

    private void change(List<String> wanted, String publishId) {
        groups.stream().filter(group -> !wanted.contains(group)).forEach(group -> home.deaffiliate(user, group));
        groups.clear();
        wanted.stream().filter(group -> home.affiliate(user, group)).forEach(groups::add);
        notifySubscriber(publishId);
    }

    /** 9.2.2.2.5. */
    private void notifySubscriber(String publishId) {
        Dialog dialog = subscription;
        if (dialog == null) {
            return;
        }
        long nanosLeft = subscribedUntilNanos - context.clock().nanos();
        String state =
                nanosLeft > 0 ? "active;expires=" + Math.max(1, nanosLeft / Clock.SECOND) : "terminated;reason=timeout";
        List<Affiliations.Group> status = groups.stream()
                .map(id -> new Affiliations.Group(id, Affiliations.AFFILIATED))
                .toList();
        Draft notify = dialog.request("NOTIFY")
                .header("Contact", contact)
                .header("Event", Affiliations.EVENT)
                .header("Subscription-State", state)
                .body(new Affiliations(user.id(), clientId, status, publishId).toBody());
        dialog.send(notify, response -> {
            if (response.status() == 481 || response.status() == 408) { // RFC 6665 4.2.2
                endSubscription();
            }
        });
        if (nanosLeft <= 0) {
            endSubscription();
        }
    }

    private void endSubscription() {
        if (subscription != null) {
            subscription.close();
            subscription = null;
        }
        subscriptionExpiry.stop();
    }
}
