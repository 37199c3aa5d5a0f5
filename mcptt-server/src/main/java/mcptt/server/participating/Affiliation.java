package mcptt.server.participating;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.core.machine.Context;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.BodyPart;
import mcptt.core.sip.Notifier;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.Affiliations;
import mcptt.server.homing.CallHome;
import mcptt.server.homing.ServedUser;
import org.jspecify.annotations.Nullable;

/** The groups that one client is affiliated to, and its subscription to them, TS 24.379 9.2.2.2. */
final class Affiliation {
    private final Context context;
    private final ServedUser user;
    private final CallHome home;
    private final String contact;
    private final Publication publication;
    private List<String> wanted = List.of();
    private List<String> groups = List.of();
    private String clientId = "";
    private String publishId = "";
    private @Nullable Notifier subscription;

    Affiliation(Context context, ServedUser user, CallHome home, String contact) {
        this.context = context;
        this.user = user;
        this.home = home;
        this.contact = contact;
        this.publication = new Publication(context, () -> change(List.of(), ""));
    }

    void belongsTo(String client) {
        clientId = client;
    }

    /** 9.2.2.2.3. The 200 does not confirm an affiliation; the NOTIFY does. */
    void publish(ServerTransaction publish) throws MalformedException {
        publication.receive(publish, Affiliations.MEDIA_TYPE, request -> {
            Affiliations asked = Affiliations.in(request);
            List<String> ids = asked.groups().stream()
                    .map(group -> SipUris.canonical(group.id()))
                    .distinct()
                    .toList();
            return () -> change(ids, asked.publishId());
        });
    }

    /** 9.2.2.2.4. A fetch leaves a lasting subscription alone. */
    void subscribe(ServerTransaction subscribe) {
        Notifier notifier = new Notifier(
                context.clock(),
                subscribe,
                contact,
                this::state,
                ended -> subscription = ended == subscription ? null : subscription);
        if (subscribe.request().lifetimeSeconds() > 0) {
            Optional.ofNullable(subscription).ifPresent(Notifier::close);
            subscription = notifier;
        }
        notifier.tell();
    }

    /** 9.2.2.2.12: adds a group that the client did not ask for, and returns whether it could. */
    boolean add(String groupId) {
        change(Stream.concat(wanted.stream(), Stream.of(groupId)).distinct().toList(), "");
        return groups.contains(groupId);
    }

    /** Asks again for the wanted groups, after they or their members may have changed. */
    void review() {
        List<String> before = groups;
        affiliate();
        if (!groups.equals(before)) {
            tell("");
        }
    }

    /** Tells the subscriber that it may subscribe again at once (RFC 6665 4.1.3), as it must after a restart. */
    void deactivate() {
        Optional.ofNullable(subscription).ifPresent(notifier -> notifier.end("deactivated"));
    }

    void close() {
        Optional.ofNullable(subscription).ifPresent(Notifier::close);
        publication.withdraw();
    }

    private void change(List<String> ids, String causeId) {
        wanted = ids;
        affiliate();
        tell(causeId);
    }

    /** Of more groups than the user may have, the first are taken. */
    private void affiliate() {
        List<String> granted = new ArrayList<>();
        for (String group : wanted) {
            if (granted.size() < user.profile().maxAffiliations() && home.affiliate(user, group)) {
                granted.add(group);
            }
        }
        groups.stream().filter(group -> !granted.contains(group)).forEach(group -> home.deaffiliate(user, group));
        groups = granted;
    }

    /** 9.2.2.2.5. */
    private void tell(String causeId) {
        publishId = causeId;
        Optional.ofNullable(subscription).ifPresent(Notifier::tell);
        publishId = "";
    }

    private BodyPart state() {
        List<Affiliations.Group> status = groups.stream()
                .map(id -> new Affiliations.Group(id, Affiliations.AFFILIATED))
                .toList();
        return new Affiliations(user.id(), clientId, status, publishId).toBody();
    }
}
