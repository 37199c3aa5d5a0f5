package mcptt.testbed.scenario;

import java.time.Duration;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mcptt.client.profile.UserProfile.Preference;
import mcptt.core.call.CallType;
import mcptt.core.machine.StandardCounter;
import mcptt.core.machine.StandardTimer;
import mcptt.core.machine.Timing;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.sdp.AudioFormat;
import mcptt.server.config.FloorRules;
import mcptt.server.config.ServerConfig;
import mcptt.server.config.ServerConfig.Service;
import mcptt.testbed.settings.Setting;

/** What scenarios, server configurations and a client's settings write alike. */
public final class CommonSettings {

    private CommonSettings() {}

    public static Timing timing(Setting root) {
        Map<StandardTimer, Duration> timers = new EnumMap<>(StandardTimer.class);
        root.get("timers").fields().forEach((name, value) -> timers.put(StandardTimer.valueOf(name), value.duration()));
        Map<StandardCounter, Integer> counters = new EnumMap<>(StandardCounter.class);
        root.get("counters")
                .fields()
                .forEach((name, limit) -> counters.put(StandardCounter.valueOf(name), limit.integer()));
        return new Timing(timers, counters);
    }

    static int queueSize(Setting group) {
        return group.get("queueing").flag() ? group.get("queue-size").integer() : 0;
    }

    static ServerConfig.Group group(Setting group, String id, Set<String> members, Set<String> receiveOnly) {
        FloorRules floor = new FloorRules(
                queueSize(group),
                group.get("max-talkers").integer(),
                group.get("dual-floor").flag(),
                group.get("acknowledgements").flag());
        if (floor.dualFloor() && floor.maxTalkers() > 1) {
            throw group.get("dual-floor").error("a dual floor is for a group with one talker; expected max-talkers 1");
        }
        return new ServerConfig.Group(
                id,
                group.get("type").choice(CallType.class),
                members,
                receiveOnly,
                group.get("max-participants").integer(),
                floor);
    }

    static ServerConfig.User user(Setting user, String id, String sipUri) {
        Set<Service> barred = user.get("barred").items().stream()
                .map(service -> service.choice(Service.class))
                .collect(Collectors.toSet());
        return new ServerConfig.User(
                id,
                sipUri,
                user.get("priority").integer(),
                user.get("dispatcher").flag(),
                user.get("sos-gateway").flag(),
                user.get("bridge").flag(),
                barred,
                user.get("max-calls").integer(),
                user.get("max-affiliations").integer());
    }

    static Set<Preference> preferences(Setting user, boolean playsVoice) {
        Map<Preference, Boolean> choices = Map.of(
                Preference.MANUAL_ANSWER,
                user.get("answer").text().equals("manual"),
                Preference.PRE_ESTABLISHED,
                user.get("pre-established").flag(),
                Preference.CONFIRM_GRANT,
                user.get("confirm-grant").flag(),
                Preference.ACT_FOR_OTHERS,
                user.get("dispatcher").flag(),
                Preference.PLAY_VOICE,
                playsVoice);
        return choices.entrySet().stream()
                .filter(Map.Entry::getValue)
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
    }

    static AudioFormat format(Setting user) {
        return new AudioFormat(
                AudioFormat.DEFAULT.payloadType(), user.get("packing").text().equals("octet-aligned"));
    }

    static AmrWbMode voice(Setting service) {
        long bitsPerSecond = Math.round(1000 * service.get("voice-kbps").number());
        return Stream.of(AmrWbMode.values())
                .filter(mode -> mode.bitsPerSecond() == bitsPerSecond)
                .findFirst()
                .orElseThrow();
    }

    static void requireUnique(List<Setting> names, Function<Setting, String> meaning) {
        Set<String> seen = new HashSet<>();
        for (Setting name : names) {
            if (!seen.add(meaning.apply(name))) {
                throw name.error("'" + name.text() + "' is there twice; expected each once");
            }
        }
    }
}
