package mcptt.testbed.scenario;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import mcptt.client.pusher.Activity;
import mcptt.client.pusher.Lengths;
import mcptt.client.pusher.Pusher;
import mcptt.client.pusher.Pusher.Impatience;
import mcptt.client.pusher.UserModel;
import mcptt.client.pusher.UserModel.Replay;
import mcptt.testbed.settings.Setting;

/** Builds a group's simulated users from its {@code pusher} setting. */
final class PusherReader {
    private PusherReader() {}

    static Optional<Pusher.Settings> read(Setting pusher, List<String> members, Duration duration) {
        if (pusher.get("model").text().equals("none")) {
            return Optional.empty();
        }
        Setting impatience = pusher.get("impatience");
        return Optional.of(new Pusher.Settings(
                model(pusher, members),
                pusher.get("start").duration(),
                Collections.min(List.of(
                        duration, pusher.find("end").map(Setting::duration).orElse(duration))),
                new Impatience(
                        impatience.find("give-up-after").map(Setting::duration),
                        impatience.get("retries").integer(),
                        impatience.get("retry-after").duration())));
    }

    private static UserModel model(Setting pusher, List<String> members) {
        String model = pusher.get("model").text();
        double contention = pusher.get("contention").number();
        if (contention > 0 && model.matches("automatic|replay")) {
            throw pusher.get("contention")
                    .error(
                            "contention is for orchestrated users; expected model orchestrated, talk-spurts or talk-sessions");
        }
        if (!model.equals("replay") && pusher.find("presses").isPresent()) {
            throw pusher.get("model").error("there is a log; expected model replay");
        }
        return switch (model) {
            case "automatic" -> new UserModel.Automatic(normal(pusher.get("gap")), normal(pusher.get("hold")));
            case "orchestrated" ->
                new UserModel.Orchestrated(normal(pusher.get("gap")), normal(pusher.get("hold")), contention);
            case "replay" ->
                new Replay(pusher
                        .find("presses")
                        .orElseThrow(() -> pusher.error("replay expects the key 'log', which is missing"))
                        .items()
                        .stream()
                        .map(entry -> new Replay.Entry(
                                entry.get("at").duration(),
                                entry.get("hold").duration(),
                                entry.find("ue").map(name -> name.oneOf(members, "member"))))
                        .toList());
            default -> new UserModel.Logged(phases(pusher), model.equals("talk-sessions"), contention);
        };
    }

    /** A phase keeps what it does not change. */
    private static List<Activity> phases(Setting pusher) {
        List<Activity> phases = new ArrayList<>(List.of(new Activity(
                Duration.ZERO,
                pusher.get("voice-activity").number(),
                pusher.get("session-activity").number())));
        for (Setting phase : pusher.get("phases").items()) {
            Activity last = phases.get(phases.size() - 1);
            if (phase.get("from").duration().compareTo(last.from()) < 0) {
                throw phase.get("from").error("expected phases in the order of their times");
            }
            phases.add(new Activity(
                    phase.get("from").duration(),
                    phase.find("voice-activity").map(Setting::number).orElse(last.voice()),
                    phase.find("session-activity").map(Setting::number).orElse(last.session())));
        }
        return phases;
    }

    private static Lengths normal(Setting distribution) {
        return new Lengths.Normal(
                distribution.get("mean").duration(),
                distribution.get("deviation").duration());
    }
}
