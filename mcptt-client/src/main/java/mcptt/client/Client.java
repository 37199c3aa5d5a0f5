package mcptt.client;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import mcptt.client.fallback.AutoGroup;
import mcptt.client.fallback.Carrier;
import mcptt.client.line.Action;
import mcptt.client.line.Action.Verb;
import mcptt.client.line.Button;
import mcptt.client.line.CallControl;
import mcptt.client.line.Line;
import mcptt.client.line.Lines;
import mcptt.client.line.Notice;
import mcptt.client.line.Notice.Kind;
import mcptt.client.offnetwork.OffNetworkService;
import mcptt.client.onnetwork.ForwardedAlerts;
import mcptt.client.onnetwork.OnNetworkService;
import mcptt.client.profile.DirectNetwork;
import mcptt.client.profile.GroupProfile;
import mcptt.client.profile.ServiceProfile;
import mcptt.client.profile.UserProfile;
import mcptt.core.call.AlertGateway;
import mcptt.core.call.Labels;
import mcptt.core.machine.Context;
import mcptt.core.net.Network;
import mcptt.core.sip.SipUris;
import mcptt.core.trace.AccessResult;
import org.jspecify.annotations.Nullable;

/** One user's MCPTT client: a line for each group and private call, and the call control behind it. */
public final class Client {
    private final Context context;
    private final UserProfile user;
    private final ServiceProfile service;
    private final Lines lines;
    private final Optional<OffNetworkService> offNetwork;
    private final List<AutoGroup> autoGroups = new ArrayList<>();
    private final ForwardedAlerts forwarded = new ForwardedAlerts();
    private @Nullable OnNetworkService onNetwork;
    private @Nullable Line pressed;

    /** Makes a client whose off-network groups work at once, on {@code direct}. The rest awaits {@link #connect}. */
    public Client(
            Context context,
            UserProfile user,
            ServiceProfile service,
            List<GroupProfile> groups,
            Optional<DirectNetwork> direct,
            Consumer<Notice> listener) {
        this.context = context;
        this.user = user;
        this.service = service;
        this.lines = new Lines(context, user, notice -> {
            listener.accept(notice);
            reviewAfter(notice);
        });
        for (GroupProfile group : groups) {
            if (group instanceof GroupProfile.Auto auto) {
                autoGroups.add(new AutoGroup(context, direct.orElseThrow().network(), user, auto, lines));
            } else {
                lines.add(group).setWantsAffiliation(group instanceof GroupProfile.OnNetwork);
            }
        }
        this.offNetwork = direct.map(network -> new OffNetworkService(context, network, user, lines));
    }

    public Lines lines() {
        return lines;
    }

    public AlertGateway gateway() {
        return forwarded;
    }

    public Button button(String groupName) {
        return lines.named(groupName).orElseThrow().button();
    }

    /** Does what the user asks, or tells them why not. */
    public void perform(Action action) {
        Line line = lineFor(action).orElse(null);
        if (line == null) {
            lines.tell(Kind.ERROR, "there is no call to " + Labels.of(action.verb()));
            return;
        }
        if (action.direct() && !line.isGroup()) {
            offNetwork.ifPresent(direct -> direct.serve(line));
        } else if (onNetwork != null) {
            onNetwork.serve(line);
        }
        if (!perform(action, line)) {
            boolean hasService = line.control().filter(CallControl::hasService).isPresent();
            line.tell(Kind.ERROR, "cannot " + Labels.of(action.verb()) + (hasService ? " now" : " without service"));
        }
        lines.dropIfOver(line);
    }

    /** Whether the button that the user last pressed is still down. */
    public boolean isPressing() {
        return pressed != null && pressed.button().isDown();
    }

    public void connect(Network network) {
        connect(network, Carrier.NETWORK);
    }

    /** Goes into service over a network that reaches the server, be it a cell's or a relay's. */
    public void connect(Network network, Carrier carrier) {
        autoGroups.forEach(group -> group.connecting(carrier, onNetwork != null));
        disconnect(Duration.ZERO);
        onNetwork = new OnNetworkService(context, network, user, service, lines, forwarded);
    }

    /** The network has gone, and has shown no sign of life for so long. */
    public void disconnect(Duration silence) {
        if (onNetwork != null) {
            autoGroups.forEach(group -> group.disconnected(context.clock().nanos() - silence.toNanos()));
            onNetwork.close();
            onNetwork = null;
        }
    }

    /** Leaves every call and deregisters, and reports when the server has answered or has had its time. */
    public void logOff(Runnable onDone) {
        lines.all().forEach(line -> {
            line.button().release();
            line.control().filter(control -> !line.isGroup()).ifPresent(call -> call.perform(Action.of(Verb.LEAVE)));
        });
        if (onNetwork == null) {
            onDone.run();
        } else {
            onNetwork.logOff(onDone);
        }
    }

    private boolean perform(Action action, Line line) {
        Verb verb = action.verb();
        switch (verb) {
            case PRESS, BROADCAST -> {
                return press(action, line);
            }
            case RELEASE -> line.button().release();
            case SELECT -> lines.select(line);
            default -> {
                if (Set.of(Verb.CALL, Verb.ANSWER, Verb.EMERGENCY, Verb.IMMINENT_PERIL)
                                .contains(verb)
                        && line.isGroup()) {
                    lines.select(line);
                }
                return line.perform(action);
            }
        }
        return true;
    }

    /** A press that says how to call is a call and a press in one, so that the INVITE asks for the floor. */
    private boolean press(Action action, Line line) {
        if (line.isGroup()
                && user.keyring()
                        .filter(keys -> !keys.hasKeyOf(line.ids().get(0)))
                        .isPresent()) {
            line.tell(Kind.ERROR, "there is no key for this group, so nobody will hear");
        }
        pressed = line;
        Button button = line.button();
        if (action.verb() == Verb.PRESS && (line.isGroup() || line.status() != Line.Status.IDLE)) {
            button.press(action.speech());
            return true;
        }
        button.release();
        button.hold(action.speech());
        boolean started =
                line.control().filter(control -> control.perform(action)).isPresent();
        if (!started) {
            button.settle(AccessResult.FAILED);
            button.release();
        }
        return started;
    }

    private void reviewAfter(Notice notice) {
        if (notice.kind() == Kind.READY || notice.kind() == Kind.NO_SERVICE) {
            autoGroups.forEach(group -> context.clock().execute(group::review));
        }
    }

    private Optional<Line> lineFor(Action action) {
        Verb verb = action.verb();
        if (action.group().isPresent()) {
            String name = action.group().get();
            return Optional.of(
                    lines.named(name).orElseGet(() -> lines.ofGroup(SipUris.resolve(name, service.domain()))));
        }
        if (!action.to().isEmpty()) {
            return lines.privateWith(action.to())
                    .or(() -> verb.canStartCall() ? Optional.of(lines.addPrivate(action.to())) : Optional.empty());
        }
        if (verb == Verb.RELEASE && pressed != null) {
            return Optional.of(pressed);
        }
        if (verb == Verb.ANSWER || verb == Verb.DECLINE) {
            return lines.ringing();
        }
        return verb.isForGroupsOnly() ? lines.selectedGroup() : lines.selected();
    }
}
