package mcptt.testbed.results;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.core.radio.Frame;
import mcptt.core.rtp.VoiceFrame;
import mcptt.core.time.Clock;
import mcptt.core.trace.AccessResult;
import mcptt.core.trace.Direction;
import mcptt.core.trace.Topic;
import mcptt.core.trace.Trace;
import mcptt.emulator.station.DropReason;
import mcptt.emulator.station.Fates;
import mcptt.emulator.station.Journey;
import mcptt.testbed.scenario.Scenario;
import org.jspecify.annotations.Nullable;

/** Turns what nodes and the emulator report into result files. Reports must come in order of time, on one thread. */
public final class Recorder implements Fates, AutoCloseable {
    private final Scenario scenario;
    private final ResultOptions options;
    private final LongSupplier time;
    private final List<String> names;
    private final List<RecordFile> files = new ArrayList<>();
    private final AccessLog access;
    private final SpurtLog spurts;
    private final Table messages;
    private final Table states;
    private final Table drops;
    private final Table events;
    private final Table journeys;
    private final Map<Topic, Table> notes = new EnumMap<>(Topic.class);
    private final Recordings recordings;
    private final List<Watcher> watchers = new ArrayList<>();
    private @Nullable Capture capture;

    /** Opens the files. Each report is stamped with what {@code time} then gives, in nanoseconds from the start. */
    public Recorder(Scenario scenario, ResultOptions options, LongSupplier time) {
        ResultFile.prepare(options.folder());
        this.scenario = scenario;
        this.options = options;
        this.time = time;
        this.names = scenario.nodeNames();
        this.access = new AccessLog(table(ResultFile.ACCESS_TIME));
        this.spurts = new SpurtLog(table(ResultFile.TALK_SPURTS), membersByGroup(scenario));
        this.messages = detail(ResultFile.MESSAGES);
        this.states = detail(ResultFile.STATES);
        this.events = detail(ResultFile.EVENTS);
        this.journeys = detail(ResultFile.JOURNEYS);
        this.drops = table(ResultFile.DROPS);
        Stream.of(Topic.values()).forEach(topic -> notes.put(topic, detail(ResultFile.of(topic))));
        this.recordings = new Recordings(options.detailed() ? scenario.ues() : List.of(), options.folder());
        flush();
    }

    /** Gives the calendar time of the scenario's start, which a capture needs. */
    public void start(Instant origin) {
        if (options.capture()) {
            capture = new Capture(open(ResultFile.CAPTURE), names, origin);
        }
    }

    public void watch(Watcher watcher) {
        watchers.add(watcher);
    }

    public Trace traceOf(int node) {
        return new NodeTrace(node, names.get(node));
    }

    @Override
    public boolean follows(Frame frame) {
        return options.detailed() && MessageNames.isControl(frame);
    }

    @Override
    public void ended(Journey journey) {
        journeys.add(
                journey.sentNanos(),
                journey.from(),
                journey.to(),
                MessageNames.of(MessageNames.ipPacketIn(journey.frame())),
                Table.seconds(time.getAsLong()),
                Table.seconds(journey.waitingNanos()),
                Table.seconds(journey.coreNanos()),
                journey.loss().map(DropReason::label).orElse(""));
    }

    @Override
    public void dropped(String from, String to, DropReason reason) {
        drops.add(time.getAsLong(), from, to, reason.label());
    }

    /** A node's process has come or gone during the run. */
    public void switched(int node, boolean on) {
        states.add(
                time.getAsLong(),
                names.get(node),
                "process",
                on ? "off" : "on",
                on ? "on" : "off",
                on ? "attached" : "detached");
        access.switchedOff(time.getAsLong(), names.get(node));
    }

    public void writeFinishedSpurts() {
        spurts.writeSettledBy(time.getAsLong());
    }

    public void flush() {
        files.forEach(RecordFile::flush);
    }

    public boolean isAnyoneTalking() {
        return !recentTalkers().isEmpty();
    }

    /** One line on how far the run is, and who has talked in the last second. */
    public String progress() {
        long total = scenario.duration().toSeconds();
        long seconds = Math.min(total, Math.round((double) time.getAsLong() / Clock.SECOND));
        List<String> talkers = recentTalkers();
        String clock = ("%" + String.valueOf(total).length() + "d of %d s").formatted(seconds, total);
        return clock + (talkers.isEmpty() ? "" : "  talking: " + String.join(", ", talkers));
    }

    @Override
    public void close() {
        access.end(time.getAsLong());
        spurts.writeSettledBy(Long.MAX_VALUE);
        files.forEach(RecordFile::close);
        recordings.close(time.getAsLong());
    }

    private List<String> recentTalkers() {
        return spurts.talkersSince(time.getAsLong() - Clock.SECOND);
    }

    private Table table(ResultFile which) {
        return new Table(open(which), which.header, (nanos, cells) -> show(which, nanos, cells));
    }

    private void show(ResultFile table, long nanos, Object[] cells) {
        if (!watchers.isEmpty()) {
            String[] columns = table.header.split(",", -1);
            Map<String, String> row = new LinkedHashMap<>();
            for (int i = 0; i < cells.length; i++) {
                row.put(columns[i + 1], cells[i].toString());
            }
            watchers.forEach(watcher -> watcher.wrote(table, nanos, row));
        }
    }

    private Table detail(ResultFile which) {
        return options.detailed() ? table(which) : Table.NONE;
    }

    private RecordFile open(ResultFile which) {
        RecordFile file = new RecordFile(which.in(options.folder()));
        files.add(file);
        return file;
    }

    private static Map<String, List<String>> membersByGroup(Scenario scenario) {
        return scenario.groups().stream()
                .collect(Collectors.toMap(
                        Scenario.Group::name,
                        group -> scenario.membersOf(group).stream()
                                .map(Scenario.Ue::name)
                                .toList()));
    }

    private final class NodeTrace implements Trace {
        private final int node;
        private final String name;

        NodeTrace(int node, String name) {
            this.node = node;
            this.name = name;
        }

        @Override
        public void transition(String machine, String from, String to, String event) {
            states.add(time.getAsLong(), name, machine, from, to, event);
        }

        @Override
        public void packet(Direction direction, byte[] ipPacket) {
            if (!options.detailed()) {
                return;
            }
            if (capture != null) {
                capture.add(
                        time.getAsLong(),
                        node,
                        direction,
                        scenario.protection().isPresent() ? Capture.withoutToken(ipPacket) : ipPacket);
            }
            if (options.traceMedia() || !MessageNames.isVoice(ipPacket)) {
                message(direction, ipPacket.length, MessageNames.of(ipPacket));
            }
        }

        @Override
        public void message(Direction direction, int bytes, String message) {
            messages.add(time.getAsLong(), name, direction == Direction.SENT ? "sent" : "received", bytes, message);
        }

        @Override
        public void discarded(String reason) {
            drops.add(time.getAsLong(), "", name, reason);
        }

        @Override
        public void noted(Topic topic, List<String> cells) {
            requireNonNull(notes.get(topic))
                    .add(
                            time.getAsLong(),
                            Stream.concat(Stream.of(name), cells.stream()).toArray());
        }

        @Override
        public void pressed(String group) {
            access.pressed(time.getAsLong(), name, group);
        }

        @Override
        public void settled(String group, AccessResult result) {
            access.settled(time.getAsLong(), name, group, result);
        }

        @Override
        public void told(String call, String event, String detail) {
            events.add(time.getAsLong(), name, call, event, detail);
        }

        @Override
        public void played(List<VoiceFrame> frames) {
            recordings.played(time.getAsLong(), name, frames);
        }

        @Override
        public void spurtStarted(String group, String peer, int ssrc, int firstSequence) {
            spurts.started(time.getAsLong(), name, group, peer, ssrc, firstSequence);
        }

        @Override
        public void spurtBridged(int ssrc, int talkerSsrc, int sequenceOffset) {
            spurts.bridged(ssrc, talkerSsrc, sequenceOffset);
        }

        @Override
        public void frameSent(int ssrc) {
            spurts.sent(time.getAsLong(), ssrc);
        }

        @Override
        public void frameHeard(int ssrc, int sequence) {
            spurts.heard(time.getAsLong(), name, ssrc, sequence);
        }
    }
}
