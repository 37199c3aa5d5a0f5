package mcptt.testbed.cli;

import static mcptt.testbed.cli.StudyCommand.require;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import mcptt.core.random.Seed;
import mcptt.core.time.Clock;
import mcptt.relay.sos.SosSettings;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Quantities;
import mcptt.testbed.study.sos.SosStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "sos",
        description = "Compares the SOS protocols over a city in which most phones have no cell.",
        showDefaultValues = true)
final class SosCommand implements Callable<Integer> {
    /** Addresses have 16 bits. */
    private static final int MOST_UES = 65_535;

    /** More would take days. */
    private static final double MOST_LINKS = 1e8;

    private final Terminal terminal;

    @Option(names = "--ues", paramLabel = "N", description = "How many phones.")
    int ues = 15_000;

    @Option(
            names = "--calls",
            paramLabel = "N",
            split = ",",
            description =
                    "How many of them call. With several loads, results.csv has the last. Default: 1, 5 and 33%% of them.")
    @Nullable
    List<Integer> calls;

    @Option(names = "--channel", paramLabel = "KIND", description = "ideal, limited or collisions.")
    SosStudy.Channel channel = SosStudy.Channel.IDEAL;

    @Option(
            names = "--protocol",
            paramLabel = "NAME",
            split = ",",
            description = "5g-sos, m-help, finder or gradient. Default: all.")
    @Nullable
    List<String> protocols;

    @Mixin
    StudyCommand.Repeats repeats = new StudyCommand.Repeats(1);

    @Option(names = "--width", paramLabel = "METRES", description = "The city from west to east.")
    double width = 16_200;

    @Option(names = "--height", paramLabel = "METRES", description = "From south to north.")
    double height = 21_000;

    @Option(
            names = "--random-cells",
            paramLabel = "N",
            description = "Places so many cells at random, in place of seven in fixed places.")
    @Nullable
    Integer randomCells;

    @Option(names = "--range", paramLabel = "METRES", description = "The reach of a cell and of a phone.")
    double range = 1_500;

    @Option(names = "--interval", paramLabel = "TIME", description = "Over which the calls are spread.")
    String interval = "30min";

    @Option(names = "--duration", paramLabel = "TIME", description = "When a run stops.")
    String duration = "30min";

    @Option(names = "--transfer", paramLabel = "TIME", description = "A message from phone to phone.")
    String transfer = "10s";

    @Option(names = "--uplink", paramLabel = "TIME", description = "A message to a cell.")
    String uplink = "1s";

    @Option(names = "--longest-wait", paramLabel = "TIME", description = "The bound on Tmax.")
    String longestWait = "120s";

    @Option(names = "--resends", paramLabel = "N", description = "How often a caller sends again.")
    int resends = 4;

    @Option(names = "--delta", paramLabel = "X", description = "The delta in the waiting time.")
    double delta = 0.1;

    @Option(names = "--no-early-cancel", description = "Makes gradient count a copy only when it has been decoded.")
    boolean lateCancel;

    @Option(
            names = "--subchannels",
            paramLabel = "N",
            description = "With collisions: among how many a transfer draws.")
    int subchannels = 50;

    @Option(names = "--send-mj", paramLabel = "X", description = "The energy to send a message.")
    double sendMillijoules = 0.08;

    @Option(names = "--receive-mj", paramLabel = "X", description = "The energy to receive one.")
    double receiveMillijoules = 0.05;

    SosCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public Integer call() {
        require(ues >= 1 && ues <= MOST_UES, "--ues", "from 1 to " + MOST_UES, ues);
        List<Integer> loads = (calls != null
                        ? calls.stream()
                        : Stream.of(100, 20, 3).map(part -> Math.max(1, ues / part)))
                .distinct()
                .toList();
        loads.forEach(load -> require(
                load >= 1 && load <= ues, "--calls", "from 1 to the " + ues + " phones, since each calls once", load));
        Map.of("--width", width, "--height", height, "--range", range, "--delta", delta)
                .forEach((option, value) -> require(value > 0 && value < 1e7, option, "a number above 0", value));
        Map.of("--send-mj", sendMillijoules, "--receive-mj", receiveMillijoules)
                .forEach((option, value) -> require(value >= 0 && value < 1e7, option, "a number from 0", value));
        require(
                Math.min(1, Math.PI * range * range / width / height) * ues * ues < MOST_LINKS,
                "--range",
                "fewer phones within it of each other",
                range);
        require(resends >= 0 && resends <= 15, "--resends", "from 0 to 15", resends);
        require(subchannels >= 1, "--subchannels", "at least 1", subchannels);
        require(
                randomCells == null || (randomCells >= 1 && randomCells <= 1_000),
                "--random-cells",
                "from 1 to 1000",
                String.valueOf(randomCells));
        SosStudy.Setup setup = new SosStudy.Setup(
                ues,
                width,
                height,
                randomCells == null ? OptionalInt.empty() : OptionalInt.of(randomCells),
                range,
                channel,
                subchannels,
                Math.min(seconds("--interval", interval), seconds("--duration", duration)),
                seconds("--duration", duration),
                seconds("--transfer", transfer),
                seconds("--uplink", uplink),
                resends,
                seconds("--longest-wait", longestWait),
                delta,
                !lateCancel,
                sendMillijoules,
                receiveMillijoules);
        List<SosSettings.Protocol> chosen = protocols == null
                ? List.of(SosSettings.Protocol.values())
                : protocols.stream()
                        .map(name -> SosSettings.Protocol.named(name)
                                .orElseThrow(() -> new BadInputException("--protocol: expected one of "
                                        + List.of(SosSettings.Protocol.values()) + ", but found " + name)))
                        .distinct()
                        .toList();
        SosStudy study = new SosStudy(setup, chosen, loads, repeats.runs(), new Seed(repeats.seed));
        return study.run(repeats.files("sos"), terminal.stop()::isDone, terminal.out(), terminal.err())
                ? Main.DONE
                : Main.INTERRUPTED;
    }

    private static int seconds(String option, String text) {
        Duration time = Quantities.duration(text).orElse(Duration.ZERO);
        require(
                time.toSeconds() >= 1 && time.toDays() < 1 && time.toNanos() % Clock.SECOND == 0,
                option,
                "whole seconds under a day, such as 10s or 30min",
                text);
        return (int) time.toSeconds();
    }
}
