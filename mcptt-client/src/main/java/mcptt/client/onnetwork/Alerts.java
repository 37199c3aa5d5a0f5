package mcptt.client.onnetwork;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import mcptt.client.line.Action;
import mcptt.client.line.Line;
import mcptt.client.line.Lines;
import mcptt.client.line.Notice.Kind;
import mcptt.core.call.AlertGateway;
import mcptt.core.call.Urgency;
import mcptt.core.net.MalformedException;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Enclosures;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.sip.SipMessage;
import mcptt.core.sip.SipUris;
import mcptt.core.xml.Location;
import mcptt.core.xml.McpttInfo;
import mcptt.core.xml.McpttInfo.Item;

/** Emergency alerts, and a group's urgency outside its call: what goes by MESSAGE, TS 24.379 12.1.1. */
final class Alerts {
    private final Account account;
    private final Lines lines;
    private final Runnable onUnanswered;

    Alerts(Account account, Lines lines, Runnable onUnanswered) {
        this.account = account;
        this.lines = lines;
        this.onUnanswered = onUnanswered;
    }

    /** Sends a line's alert or its cancelling. Until a server answers it stays with the line, to be sent again. */
    void send(Line line, Action action) {
        boolean raise = action.verb() == Action.Verb.ALERT;
        McpttInfo info = account.infoAbout(line.ids().get(0)).with(Item.ALERT, raise);
        Enclosures content = Enclosures.of(action.user()
                .map(raiser -> info.with(Item.ORIGINATED_BY, raiser))
                .orElse(info)
                .toBody());
        send(
                account.user
                        .location()
                        .get()
                        .filter(place -> raise)
                        .map(place -> content.with(place.toEmergencyReport()))
                        .orElse(content),
                response -> {
                    if (isUnanswered(response)) {
                        onUnanswered.run();
                        return;
                    }
                    line.unsentAlert().filter(action::equals).ifPresent(sent -> line.setUnsentAlert(null));
                    line.setWantsAffiliation(line.wantsAffiliation() || (raise && response.isSuccess()));
                    tellIfRefused(line, response);
                });
    }

    /** Sends an alert for the caller of an SOS, and says whether it was accepted once a server has answered. */
    void forward(AlertGateway.Alert alert, Consumer<Boolean> onAnswer) {
        McpttInfo info = account.infoAbout(alert.groupId())
                .with(Item.ALERT, true)
                .with(Item.ORIGINATED_BY, alert.callerId())
                .with(Item.SOS_REFERENCE, alert.reference());
        send(Enclosures.of(info.toBody(), alert.location().toEmergencyReport()), response -> {
            if (isUnanswered(response)) {
                onUnanswered.run();
            } else {
                onAnswer.accept(response.isSuccess());
            }
        });
    }

    void cancelUrgency(Line line, McpttInfo change) {
        send(Enclosures.of(change.toBody()), response -> {
            if (response.isSuccess()) {
                line.setUrgency(Urgency.NORMAL, account.user.id());
            }
            tellIfRefused(line, response);
        });
    }

    void receive(ServerTransaction message) throws MalformedException {
        McpttInfo info = McpttInfo.in(message.request());
        message.answer(200);
        Optional<Line> group =
                info.get(Item.CALLING_GROUP_ID).map(SipUris::canonical).map(lines::ofGroup);
        if (info.isTrue(Item.ALERT_RECEIVED)) {
            group.or(lines::selectedGroup)
                    .filter(line -> !info.isFalse(Item.ALERT))
                    .ifPresent(line -> line.tell(Kind.ALERT_RECEIVED));
        } else {
            group.ifPresent(line -> {
                String sender =
                        info.get(Item.CALLING_USER_ID).orElse(message.request().fromUri());
                line.setUrgency(line.urgency().after(info), sender);
                tell(line, info, sender, Location.in(message.request()));
            });
        }
    }

    private static void tell(Line line, McpttInfo info, String sender, Optional<Location> location) {
        if (info.isTrue(Item.ALERT)) {
            line.tell(
                    Kind.ALERT,
                    SipUris.name(sender),
                    location.map(Location::degrees).orElse(List.of()));
        } else if (info.isFalse(Item.ALERT) && !info.has(Item.IMMINENT_PERIL) && !info.isTrue(Item.EMERGENCY)) {
            line.tell(
                    Kind.ALERT_CANCELLED,
                    SipUris.name(info.get(Item.ORIGINATED_BY).orElse(sender)));
        }
    }

    private void send(Enclosures content, Consumer<SipMessage> onResponse) {
        Dialog dialog = account.withService();
        dialog.send(
                dialog.request("MESSAGE")
                        .headers("Accept-Contact", McpttHeaders.ACCEPT_CONTACT)
                        .enclose(Account.marked(content)),
                onResponse);
    }

    private static boolean isUnanswered(SipMessage response) {
        return response.status() == 408
                || response.status() == 503
                || response.warning().startsWith("141");
    }

    private static void tellIfRefused(Line line, SipMessage response) {
        if (!response.isSuccess()) {
            line.tell(Kind.REFUSED, response.status(), response.explanation());
        }
    }
}
