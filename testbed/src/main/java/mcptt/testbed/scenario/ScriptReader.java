package mcptt.testbed.scenario;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import mcptt.client.line.Action;
import mcptt.client.line.Action.Verb;
import mcptt.client.profile.GroupProfile;
import mcptt.client.voice.Speech;
import mcptt.core.call.Commencement;
import mcptt.core.call.Labels;
import mcptt.emulator.World;
import mcptt.testbed.scenario.Scenario.CellStep;
import mcptt.testbed.scenario.Scenario.Step;
import mcptt.testbed.scenario.Scenario.Ue;
import mcptt.testbed.scenario.Scenario.UserStep;
import mcptt.testbed.settings.Quantities;
import mcptt.testbed.settings.Setting;

/** Builds a scenario's script, and checks that each step has the keys that its verb takes. */
final class ScriptReader {
    private static final double FURTHEST_METRES = 1e6;

    private final List<Setting> steps;
    private final Map<String, Ue> ues;
    private final List<String> cells;

    ScriptReader(List<Setting> steps, Map<String, Ue> ues, World world) {
        this.steps = steps;
        this.ues = ues;
        this.cells = world.cells().stream().map(cell -> cell.antenna().name()).toList();
    }

    List<Step> read() {
        return steps.stream().map(this::read).toList();
    }

    Step read(Setting step) {
        return switch (step.get("do").text()) {
            case "fail", "restore" -> cellStep(step);
            case "cut", "mend" -> reachStep(step);
            case "sos" -> sosStep(step);
            case "move" -> moveStep(step);
            case "switch-off", "switch-on" ->
                new Scenario.PowerStep(
                        step.get("at").duration(),
                        ue(subject(step, "ue", List.of())).name(),
                        step.get("do").text().equals("switch-on"));
            case "drop" ->
                new Scenario.DropStep(
                        step.get("at").duration(),
                        ue(subject(step, "ue", List.of("share"))).name(),
                        subject(step, "share", List.of("ue")).number());
            case "take-over", "hand-back" ->
                new Scenario.TakeOverStep(
                        step.get("at").duration(),
                        ue(subject(step, "ue", List.of())).name(),
                        step.get("do").text().equals("take-over"));
            default -> userStep(step);
        };
    }

    private Step reachStep(Setting step) {
        return new Scenario.ReachStep(
                step.get("at").duration(),
                ue(subject(step, "ue", List.of("to"))).name(),
                step.find("to").stream()
                        .flatMap(to -> to.items().stream())
                        .map(other -> ue(other).name())
                        .toList(),
                step.get("do").text().equals("cut"));
    }

    private Step sosStep(Setting step) {
        Ue ue = ue(subject(step, "ue", List.of("group")));
        Map<String, String> served = new LinkedHashMap<>();
        ue.groups().stream()
                .filter(group -> !(group.profile() instanceof GroupProfile.OffNetwork))
                .forEach(group -> served.put(group.name(), group.profile().id()));
        if (served.isEmpty()) {
            throw step.get("ue")
                    .error(
                            "an SOS alerts one of the caller's groups at the server; expected a UE in an on-network or auto group");
        }
        String group = step.find("group")
                .map(name -> name.oneOf(served.keySet(), "on-network or auto group of " + ue.name() + "'s called"))
                .orElse(served.keySet().iterator().next());
        return new Scenario.SosStep(step.get("at").duration(), ue.name(), requireNonNull(served.get(group)));
    }

    private Step moveStep(Setting step) {
        Ue ue = ue(subject(step, "ue", List.of("to")));
        Setting to = subject(step, "to", List.of("ue"));
        double[] place = to.items().stream()
                .flatMap(item -> Quantities.number(item.text(), "m").stream())
                .mapToDouble(Number::doubleValue)
                .filter(metres -> Math.abs(metres) <= FURTHEST_METRES)
                .toArray();
        if (place.length != 2 || to.items().size() != 2) {
            throw to.error("'move' expects two distances in metres, such as [100, 0]");
        }
        return new Scenario.MoveStep(step.get("at").duration(), ue.name(), place[0], place[1]);
    }

    private CellStep cellStep(Setting step) {
        Setting cell = subject(step, "cell", List.of());
        return new CellStep(
                step.get("at").duration(),
                cell.oneOf(cells, "cell"),
                step.get("do").text().equals("fail"));
    }

    private UserStep userStep(Setting step) {
        Verb verb = step.get("do").choice(Verb.class);
        Ue ue = ue(subject(step, "ue", keysOf(verb, step)));
        List<String> own = ue.groups().stream().map(Scenario.Group::name).toList();
        Optional<String> group = step.find("group").map(name -> name.oneOf(own, "group of " + ue.name() + "'s called"));
        List<Setting> peers = step.find("to").map(Setting::items).orElse(List.of());
        CommonSettings.requireUnique(peers, Setting::text);
        peers.stream().filter(peer -> peer.text().equals(ue.name())).findFirst().ifPresent(self -> {
            throw self.error("'" + ue.name() + "' is the caller; expected another UE");
        });
        if (own.isEmpty() && (verb.isForGroupsOnly() || !hasPrivateCalls(ue))) {
            throw step.get("ue")
                    .error("'" + ue.name() + "' is in no group; expected a UE that has a call to " + Labels.of(verb)
                            + " in");
        }
        if (verb == Verb.REVOKE && step.find("user").isEmpty()) {
            throw step.error("'revoke' expects the key 'user', which is missing");
        }
        boolean direct = step.find("mode")
                .map(mode -> mode.text().equals("off-network"))
                .orElse(!own.isEmpty()
                        && ue.groups().stream().allMatch(each -> each.profile() instanceof GroupProfile.OffNetwork));
        if (direct && peers.size() > 1) {
            throw step.get("to").error("a first-to-answer call needs a server; expected one UE, or mode on-network");
        }
        Action action = new Action(
                verb,
                group,
                peers.stream().map(peer -> ue(peer).user().id()).toList(),
                direct,
                step.find("user").map(name -> ue(name).user().id()),
                step.find("commencement")
                        .map(mode -> mode.choice(Commencement.class))
                        .orElse(Commencement.AUTOMATIC),
                step.find("floor-control").map(Setting::flag).orElse(true),
                Speech.BLANK);
        return new UserStep(
                step.get("at").duration(),
                ue.name(),
                action,
                step.find("say"),
                step.find("say").isPresent() && isReleased(step));
    }

    private static List<String> keysOf(Verb verb, Setting step) {
        boolean isPrivate = step.find("to").isPresent() && !verb.isForGroupsOnly();
        List<String> keys = new ArrayList<>(List.of(isPrivate ? "to" : "group"));
        keys.addAll(isPrivate && verb.canStartCall() ? List.of("mode", "commencement", "floor-control") : List.of());
        keys.addAll(verb.canSpeak() ? List.of("say") : List.of());
        keys.addAll(verb.canConcernUser() ? List.of("user") : List.of());
        return keys;
    }

    private boolean hasPrivateCalls(Ue ue) {
        return steps.stream()
                .filter(step ->
                        step.find("to").isPresent() && !step.get("do").text().matches("cut|mend|move"))
                .flatMap(step -> Stream.concat(step.find("ue").stream(), step.get("to").items().stream()))
                .anyMatch(name -> name.text().equals(ue.name()));
    }

    /** Whether the next thing that a press's user does with a button is to release it. */
    private boolean isReleased(Setting press) {
        return steps.stream()
                .filter(step -> step.find("ue")
                        .map(Setting::text)
                        .equals(Optional.of(press.get("ue").text())))
                .filter(step -> step.get("do").text().matches("press|broadcast|release"))
                .sorted(Comparator.comparing(step -> step.get("at").duration()))
                .dropWhile(step -> !step.equals(press))
                .skip(1)
                .findFirst()
                .filter(next -> next.get("do").text().equals("release"))
                .isPresent();
    }

    private Ue ue(Setting name) {
        return requireNonNull(ues.get(name.oneOf(ues.keySet(), "UE")));
    }

    private static Setting subject(Setting step, String key, List<String> optional) {
        String needs = "'" + step.get("do").text() + "' expects the key '" + key + "'";
        step.fields().forEach((other, value) -> {
            if (!List.of("at", "do", key).contains(other) && !optional.contains(other)) {
                throw value.error(needs + ", and here takes no '" + other + "'");
            }
        });
        return step.find(key).orElseThrow(() -> step.error(needs + ", which is missing"));
    }
}
