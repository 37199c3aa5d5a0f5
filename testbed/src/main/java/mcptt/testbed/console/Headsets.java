package mcptt.testbed.console;

import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.handler.codec.http.websocketx.BinaryWebSocketFrame;
import io.netty.handler.codec.http.websocketx.CloseWebSocketFrame;
import io.netty.handler.codec.http.websocketx.WebSocketCloseStatus;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.VoiceFrame;
import mcptt.core.trace.Trace;
import mcptt.testbed.results.Watcher;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.sound.Microphone;
import mcptt.testbed.sound.Mixer;
import mcptt.testbed.web.Exchange;

/** The WebSockets over which people talk and listen as UEs. A UE is taken over for as long as it has one. */
@SuppressWarnings("FutureReturnValueIgnored") // A failed write closes the connection.
final class Headsets implements Watcher {
    private record Headset(Channel socket, Microphone microphone, Mixer mixer) {}

    private final Scenario scenario;
    private final LiveRun run;
    private final Actions actions;
    private final Map<String, Headset> byUe = new HashMap<>();

    /** Loads the codec, which would take too long once the run goes. */
    Headsets(Scenario scenario, LiveRun run, Actions actions) {
        this.scenario = scenario;
        this.run = run;
        this.actions = actions;
        new Microphone(AmrWbMode.KBPS_23_85).close();
    }

    /** A second socket for a UE replaces the first, whose browser may be gone. */
    void open(Exchange exchange, int node) {
        if (!actions.arePossible()) {
            throw new BadInputException("the run is not going");
        }
        Scenario.Ue ue = scenario.ue(node);
        Channel socket = exchange.upgrade(sound -> Optional.ofNullable(byUe.get(ue.name()))
                .filter(worn -> sound instanceof BinaryWebSocketFrame)
                .ifPresent(worn -> worn.microphone()
                        .hear(ByteBufUtil.getBytes(sound.content()))
                        .forEach(frame -> run.speak(node, frame))));
        Headset headset = new Headset(socket, new Microphone(ue.user().voice()), new Mixer());
        Headset replaced = byUe.put(ue.name(), headset);
        if (replaced == null) {
            tell(ue, "take-over");
        } else {
            replaced.socket()
                    .writeAndFlush(
                            new CloseWebSocketFrame(WebSocketCloseStatus.NORMAL_CLOSURE, "another has taken this UE"));
            replaced.socket().close();
        }
        socket.closeFuture().addListener(closed -> {
            if (byUe.remove(ue.name(), headset)) {
                tell(ue, "hand-back");
            }
            headset.microphone().close();
            headset.mixer().close();
        });
    }

    @Override
    public void reported(String node, long nanos, Consumer<Trace> report) {
        Headset headset = byUe.get(node);
        if (headset != null && headset.socket().isWritable()) {
            report.accept(new Trace() {
                @Override
                public void played(List<VoiceFrame> frames) {
                    headset.socket()
                            .writeAndFlush(new BinaryWebSocketFrame(
                                    Unpooled.wrappedBuffer(headset.mixer().mix(frames))));
                }
            });
        }
    }

    private void tell(Scenario.Ue ue, String verb) {
        if (actions.arePossible()) {
            actions.perform(ue.name(), verb);
        }
    }
}
