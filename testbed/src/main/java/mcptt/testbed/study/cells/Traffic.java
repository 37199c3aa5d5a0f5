package mcptt.testbed.study.cells;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mcptt.client.cell.Candidate;
import mcptt.client.cell.CellSelection;
import mcptt.client.cell.Scores;
import mcptt.client.cell.WeakSignal;
import mcptt.core.radio.Decibels;
import org.jspecify.annotations.Nullable;

/** The attachments, channels and queues that one algorithm leads to. Time is in whole seconds. */
final class Traffic {
    static final double SENSITIVITY_DBM = -116;
    static final int MINUTE = 60;

    private static final double WEAK_DBM = -100;

    /** What APCO25's modulation is taken to need for a bit error rate under 5%. */
    private static final double LEAST_SINR = Decibels.toLinear(7.6);

    /** One group's channel at one cell. */
    private static final class Channel {
        final Deque<User> queue = new ArrayDeque<>();

        @Nullable
        User talker;

        int attached;
        int busySeconds;
        double load;
    }

    private static final class User {
        final Radio radio;
        final int group;
        final WeakSignal weakSignal = new WeakSignal();
        int cell;
        int secondsLeft;

        User(Radio radio, int group) {
            this.radio = radio;
            this.group = group;
        }
    }

    private final CellSelection selection;
    private final Channel[][] channels;
    private final List<User> users = new ArrayList<>();
    private final double groupSize;
    private final DoubleSummaryStatistics fairness = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics measurements = new DoubleSummaryStatistics();
    private final DoubleSummaryStatistics outage = new DoubleSummaryStatistics();
    private int second;
    private int calls;
    private int requests;
    private int reselections;
    private long waitedSeconds;

    /** Users attach one after the other. The nth is in group n modulo the number of groups. */
    Traffic(CellSelection selection, Area area, List<Radio> radios) {
        this.selection = selection;
        this.groupSize = (double) area.users / area.groups;
        this.channels = area.masts().stream()
                .map(mast -> Stream.generate(Channel::new).limit(area.groups).toArray(Channel[]::new))
                .toArray(Channel[][]::new);
        for (Radio radio : radios) {
            User user = new User(radio, users.size() % area.groups);
            users.add(user);
            select(user);
        }
    }

    /** A user who is already calling or waiting is passed over. */
    void call(int index, int seconds) {
        User user = users.get(index);
        if (user.secondsLeft == 0) {
            calls++;
            user.secondsLeft = seconds;
            request(user);
        }
    }

    /** Lets one second pass. */
    void step() {
        users.stream().filter(user -> user.radio.moves()).forEach(this::watchSignal);
        second++;
        double squares = 0;
        for (Channel[] cell : channels) {
            squares += Math.pow(
                    Stream.of(cell).mapToInt(channel -> channel.attached).sum(), 2);
            Stream.of(cell).forEach(this::serve);
        }
        fairness.accept(Math.pow(users.size(), 2) / channels.length / squares);
    }

    /** Fairness, measurements, requests, waiting, re-selections and outage. */
    double[] figures() {
        return new double[] {
            fairness.getAverage(),
            measurements.getAverage(),
            (double) requests / calls,
            (double) waitedSeconds / calls,
            (double) reselections / users.size(),
            outage.getAverage()
        };
    }

    /** A user who waits in a queue does not select again. */
    private void watchSignal(User user) {
        Channel channel = channelOf(user);
        boolean talking = channel.talker == user;
        if ((talking || user.secondsLeft == 0)
                && user.weakSignal.isPersistent(user.radio.rssiDbm(user.cell) < WEAK_DBM)) {
            reselections++;
            channel.attached--;
            channel.talker = talking ? null : channel.talker;
            select(user);
            if (talking && channelOf(user) == channel) {
                channel.talker = user;
            } else if (talking) {
                request(user);
            }
        }
    }

    private void select(User user) {
        List<Candidate> candidates = IntStream.range(0, channels.length)
                .mapToObj(cell -> {
                    Channel channel = channels[cell][user.group];
                    double score = second < MINUTE
                            ? Scores.ofInitialLoad(channel.attached / groupSize)
                            : Scores.ofLoad(channel.load);
                    return new Candidate(
                            cell,
                            user.radio.metresTo(cell),
                            user.radio.rssiDbm(cell),
                            user.radio.sinr(cell),
                            score,
                            channel.talker == null);
                })
                .toList();
        CellSelection.Choice choice = selection.choose(candidates, user.secondsLeft > 0);
        measurements.accept(choice.measurements());
        user.cell = choice.cell();
        channelOf(user).attached++;
    }

    private void request(User user) {
        requests++;
        channelOf(user).queue.add(user);
    }

    /** First come, first served. At the end of a minute, those who still wait give up. */
    private void serve(Channel channel) {
        User talker = channel.talker != null ? channel.talker : channel.queue.poll();
        waitedSeconds += channel.queue.size();
        if (talker != null) {
            channel.busySeconds++;
            outage.accept(
                    talker.radio.rssiDbm(talker.cell) < SENSITIVITY_DBM || talker.radio.sinr(talker.cell) < LEAST_SINR
                            ? 1
                            : 0);
            channel.talker = --talker.secondsLeft > 0 ? talker : null;
        }
        if (second % MINUTE == 0) {
            channel.load = (double) channel.busySeconds / MINUTE;
            channel.busySeconds = 0;
            channel.queue.forEach(user -> user.secondsLeft = 0);
            channel.queue.clear();
        }
    }

    private Channel channelOf(User user) {
        return channels[user.cell][user.group];
    }
}
