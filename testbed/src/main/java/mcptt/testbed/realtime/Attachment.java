package mcptt.testbed.realtime;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBuf;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.TimeUnit;
import mcptt.testbed.scenario.Clips;
import mcptt.testbed.scenario.LiveScript;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.settings.Suggestions;

/** The emulator's end of one node's TCP connection. */
@SuppressWarnings("FutureReturnValueIgnored") // Closing is reported through channelInactive.
final class Attachment extends SimpleChannelInboundHandler<ByteBuf> {
    private static final int NOT_ADMITTED = -1;
    private static final int SECONDS_TO_ANSWER = 30;

    /** What the nodes of a run are given, and the key that they must show for it. */
    record Provisions(LiveScript script, Clips clips, List<String> keyFiles, RunKey runKey) {}

    private final Channel channel;
    private final Scenario scenario;
    private final Provisions provisions;
    private final String challenge = RunKey.fresh().text();
    private final Roster roster;
    private final long token;
    private int node = NOT_ADMITTED;

    Attachment(Channel channel, Scenario scenario, Provisions provisions, Roster roster, long token) {
        this.channel = channel;
        this.scenario = scenario;
        this.provisions = provisions;
        this.roster = roster;
        this.token = token;
    }

    int node() {
        return node;
    }

    long token() {
        return token;
    }

    void start(long hostOrigin, Instant wallOrigin) {
        Control.START.send(channel, out -> out.writeLong(hostOrigin).writeLong(wallOrigin.toEpochMilli()));
    }

    void cue(String step) {
        Control.STEP.send(channel, out -> Control.writeText(out, step));
    }

    void speak(byte[] frame) {
        if (channel.isWritable()) {
            Control.VOICE.send(channel, out -> out.writeBytes(frame));
        }
    }

    void stop() {
        Control.STOP.send(channel, out -> {});
    }

    void refuse(String reason) {
        Control.REFUSED.send(channel, out -> Control.writeText(out, reason));
        channel.close();
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        Control.CHALLENGE.send(channel, out -> Control.writeText(out, challenge));
        context.executor()
                .schedule(
                        () -> {
                            if (node == NOT_ADMITTED) {
                                channel.close();
                            }
                        },
                        SECONDS_TO_ANSWER,
                        TimeUnit.SECONDS);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext unused, ByteBuf in) {
        Control kind = Control.read(in);
        if ((kind == Control.HELLO) != (node == NOT_ADMITTED)) {
            channel.close();
            return;
        }
        switch (kind) {
            case HELLO -> hello(Control.readText(in), Control.readText(in), Control.readText(in), Control.readText(in));
            case PING ->
                Control.PONG.send(channel, out -> out.writeLong(in.readLong()).writeLong(System.nanoTime()));
            case JOIN -> roster.joinGroup(this, in.readInt());
            case TRACE -> roster.trace(this, in);
            default -> channel.close();
        }
    }

    @Override
    public void channelInactive(ChannelHandlerContext unused) {
        roster.remove(this);
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext unused, Throwable cause) {
        channel.close();
    }

    private void hello(String version, String command, String name, String proof) {
        int index = scenario.nodeNames().indexOf(name);
        if (!version.equals(Version.NUMBER)) {
            refuse("the emulator is version " + Version.NUMBER + " and this node is " + version);
        } else if (!MessageDigest.isEqual(
                proof.getBytes(UTF_8), provisions.runKey().proof(challenge).getBytes(UTF_8))) {
            refuse("it does not have the run's key; give every node the emulator's " + RunKey.VARIABLE);
        } else if (index < 0) {
            refuse("the scenario has no node '" + name + "'; " + Suggestions.forUnknown(name, scenario.nodeNames()));
        } else if (!scenario.commandOf(index).equals(command)) {
            refuse("'" + name + "' runs as 'mcptt " + scenario.commandOf(index) + "'");
        } else {
            node = index;
            Control.trust(channel);
            Control.WELCOME.send(channel, out -> {
                Control.writeText(
                        out.writeInt(node).writeLong(token),
                        provisions.script().scenario().resolved().toString());
                provisions
                        .clips()
                        .writeTo(Control.writeText(
                                out,
                                provisions
                                        .runKey()
                                        .seal(challenge, provisions.keyFiles().get(node))));
            });
            roster.add(this);
        }
    }
}
