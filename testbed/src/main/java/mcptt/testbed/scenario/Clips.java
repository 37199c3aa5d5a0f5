package mcptt.testbed.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import mcptt.client.line.Action;
import mcptt.client.voice.Speech;
import mcptt.testbed.scenario.Scenario.UserStep;
import mcptt.testbed.settings.BadInputException;
import mcptt.testbed.settings.Setting;
import mcptt.testbed.sound.Clip;

/** The AMR-WB frames of the files that a script says, by path. They are coded once, so nodes need no files or codec. */
public record Clips(Map<String, List<byte[]>> frames) {
    public static final Clips NONE = new Clips(Map.of());

    public static Clips load(Scenario scenario) {
        Map<String, List<byte[]>> frames = new LinkedHashMap<>();
        for (Setting file : filesOf(scenario)) {
            try {
                frames.computeIfAbsent(
                        file.text(),
                        path -> Clip.read(Path.of(path))
                                .encode(scenario.ue(1).user().voice()));
            } catch (BadInputException e) {
                throw file.error(String.valueOf(e.getMessage()));
            }
        }
        return new Clips(frames);
    }

    public static List<Setting> filesOf(Scenario scenario) {
        return scenario.steps(UserStep.class, 0)
                .flatMap(step -> step.say().stream())
                .toList();
    }

    /** A step's action, with what it says. */
    public Action actionOf(UserStep step) {
        return step.say()
                .map(file -> step.action().saying(Speech.of(requireNonNull(frames.get(file.text())), step.held())))
                .orElse(step.action());
    }

    public void writeTo(ByteBuf out) {
        out.writeInt(frames.size());
        frames.forEach((path, clip) -> {
            out.writeInt(ByteBufUtil.utf8Bytes(path)).writeCharSequence(path, UTF_8);
            out.writeInt(clip.size());
            clip.forEach(frame -> out.writeByte(frame.length).writeBytes(frame));
        });
    }

    public static Clips readFrom(ByteBuf in) {
        Map<String, List<byte[]>> frames = new LinkedHashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            String path = in.readSlice(in.readInt()).toString(UTF_8);
            frames.put(
                    path,
                    IntStream.range(0, in.readInt())
                            .mapToObj(i -> ByteBufUtil.getBytes(in.readSlice(in.readUnsignedByte())))
                            .toList());
        }
        return new Clips(frames);
    }
}
