package mcptt.client.onnetwork;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.OptionalInt;
import mcptt.client.button.Button;
import mcptt.client.floor.MediaPlane;
import mcptt.client.floor.OnNetworkFloor;
import mcptt.client.profile.GroupProfile;
import mcptt.core.machine.Context;
import mcptt.core.machine.Event;
import mcptt.core.machine.Handlers;
import mcptt.core.machine.Machine;
import mcptt.core.machine.Signal;
import mcptt.core.machine.StateName;
import mcptt.core.net.Network;
import mcptt.core.sdp.AudioFormat;
import mcptt.core.sdp.FloorOptions;
import mcptt.core.sdp.SessionDescription;
import mcptt.core.sip.Dialog;
import mcptt.core.sip.Draft;
import mcptt.core.sip.McpttHeaders;
import mcptt.core.sip.ServerTransaction;
import mcptt.core.trace.AccessResult;
import mcptt.core.xml.McpttInfo;
import org.jspecify.annotations.Nullable;

/** A client's part in one group's prearranged calls, TS 24.379 10.1.1.2, with automatic commencement. */
final class PrearrangedCall implements Button.Listener {
    private enum State implements StateName {
        NOT_AFFILIATED,
        NO_CALL,
        CALLING,
        IN_CALL;

        @Override
        public String label() {
            return name().toLowerCase(Locale.ROOT).replace('_', ' ');
        }
    }

    private record Leg(Dialog dialog, OnNetworkFloor floor) {}

    private static final Signal AFFILIATED = Signal.named("affiliated");
    private static final Signal DEAFFILIATED = Signal.named("not affiliated");
    private static final Signal PRESS = Signal.named("PTT pressed");
    private static final Signal ENDED = Signal.named("BYE");
    private static final Signal FAILED = Signal.named("INVITE failed");
    private static final Event<SessionDescription> ANSWERED = Event.named("200 OK");
    private static final Event<ServerTransaction> INVITED = Event.named("INVITE");

    private final Context context;
    private final Network network;
    private final Account account;
    private final GroupProfile.OnNetwork group;
    private final Button button;
    private final Runnable onRefused;
    private final Machine<State> machine;
    private @Nullable Leg leg;

    PrearrangedCall(
            Context context,
            Network network,
            Account account,
            GroupProfile.OnNetwork group,
            Button button,
            Runnable onRefused) {
        this.context = context;
        this.network = network;
        this.account = account;
        this.group = group;
        this.button = button;
        this.onRefused = onRefused;
        this.machine = new Machine<>(context, "group-call:" + group.name(), State.NOT_AFFILIATED);
        machine.inAnyState(DEAFFILIATED, () -> leave(State.NOT_AFFILIATED));
        notAffiliated(machine.in(State.NOT_AFFILIATED));
        noCall(machine.in(State.NO_CALL));
        calling(machine.in(State.CALLING));
        inCall(machine.in(State.IN_CALL));
        button.wireTo(this);
    }

    @Override
    public void pressed() {
        machine.fire(PRESS);
    }

    @Override
    public void released() {
        if (leg != null) {
            leg.floor().released();
        }
    }

    @Override
    public boolean hasService() {
        return !machine.isIn(State.NOT_AFFILIATED);
    }

    void setAffiliated(boolean affiliated) {
        machine.fire(affiliated ? AFFILIATED : DEAFFILIATED);
    }

    void invited(ServerTransaction invite) {
        machine.fire(INVITED, invite);
    }

    void close() {
        button.wireTo(null);
    }

    private void notAffiliated(Handlers in) {
        in.on(AFFILIATED, this::becomeIdle);
        in.on(INVITED, this::answer); // a late entry can overtake the NOTIFY
    }

    private void noCall(Handlers in) {
        in.on(PRESS, this::call);
        in.on(INVITED, this::answer);
    }

    private void calling(Handlers in) {
        in.on(ANSWERED, answer -> {
            machine.enter(State.IN_CALL);
            requireNonNull(leg).floor().established(answer, answer.options());
        });
        in.on(FAILED, () -> {
            button.settle(AccessResult.FAILED);
            leave(State.NO_CALL);
            onRefused.run();
        });
        // The two INVITEs crossed. The server puts ours in the place of its own.
        in.on(INVITED, invite -> invite.refuse(480, "this user is calling the group"));
        in.on(ENDED, this::becomeIdle);
    }

    private void inCall(Handlers in) {
        in.on(PRESS, () -> requireNonNull(leg).floor().pressed());
        in.on(ENDED, this::becomeIdle);
        in.on(INVITED, this::answer); // the server has lost or ended the call that we are in
    }

    /** 10.1.1.2.1.1. The INVITE asks for the floor too. */
    private void call() {
        MediaPlane media = newMedia();
        Dialog dialog = account.withService();
        open(dialog, media, State.CALLING);
        FloorOptions options =
                new FloorOptions(true, OptionalInt.of(account.user().priority()), true, true);
        McpttInfo info = account.infoAbout(group.id()).with(McpttInfo.Item.SESSION_TYPE, McpttInfo.PREARRANGED);
        Draft invite = Account.mcpttRequest(dialog, "INVITE")
                .header("Contact", account.contact())
                .headers("Accept-Contact", McpttHeaders.ACCEPT_CONTACT)
                .body(media.describe(AudioFormat.DEFAULT, options).toBody(), info.toBody());
        dialog.send(
                invite,
                response -> SessionDescription.in(response)
                        .filter(answer -> response.isSuccess())
                        .ifPresentOrElse(answer -> machine.fire(ANSWERED, answer), () -> machine.fire(FAILED)));
    }

    /** 10.1.1.2.1.2. */
    private void answer(ServerTransaction invite) {
        SessionDescription offer = SessionDescription.in(invite.request()).orElse(null);
        if (offer == null) {
            invite.refuse(488, "the offer needs AMR-WB and floor control");
            return;
        }
        dropLeg();
        MediaPlane media = newMedia();
        FloorOptions agreed =
                new FloorOptions(offer.options().queueing(), offer.options().priority(), false, false);
        Dialog dialog = invite.accept(response -> response.header("Contact", account.contact())
                .body(media.describe(offer.format(), agreed).toBody()));
        open(dialog, media, State.IN_CALL).established(offer, agreed);
    }

    private MediaPlane newMedia() {
        return MediaPlane.unicast(context, network, account.user(), group.name());
    }

    private OnNetworkFloor open(Dialog dialog, MediaPlane media, State next) {
        leg = new Leg(dialog, new OnNetworkFloor(context, account.user(), button, media));
        dialog.onEnd(() -> machine.fire(ENDED));
        machine.enter(next);
        return leg.floor();
    }

    /** A press that is still waiting starts a new call. */
    private void becomeIdle() {
        leave(State.NO_CALL);
        if (button.isWaiting()) {
            call();
        }
    }

    private void leave(State next) {
        dropLeg();
        machine.enter(next);
    }

    private void dropLeg() {
        if (leg != null) {
            leg.floor().close();
            leg.dialog().hangUp();
            leg = null;
        }
    }
}
