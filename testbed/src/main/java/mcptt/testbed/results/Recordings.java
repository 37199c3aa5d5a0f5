package mcptt.testbed.results;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mcptt.client.profile.UserProfile;
import mcptt.core.rtp.AmrWbMode;
import mcptt.core.rtp.VoiceFrame;
import mcptt.testbed.scenario.Scenario;
import mcptt.testbed.sound.Mixer;
import mcptt.testbed.sound.WavFile;

/** Writes audio/UE.wav for each UE that records. A file runs on the scenario's clock, with silence where nothing sounds. */
final class Recordings {
    private record Recording(Mixer mixer, WavFile file) {}

    private final Map<String, Recording> byUe = new LinkedHashMap<>();

    Recordings(List<Scenario.Ue> ues, Path folder) {
        for (Scenario.Ue ue : ues) {
            if (ue.user().prefers(UserProfile.Preference.PLAY_VOICE)) {
                byUe.put(ue.name(), new Recording(new Mixer(), new WavFile(ResultFile.recordingIn(folder, ue.name()))));
            }
        }
    }

    void played(long nanos, String ue, List<VoiceFrame> frames) {
        Recording recording = byUe.get(ue);
        if (recording != null) {
            recording
                    .file()
                    .write(nanos / AmrWbMode.FRAME.toNanos(), recording.mixer().mix(frames));
        }
    }

    void close(long nanos) {
        for (Recording recording : byUe.values()) {
            recording.file().extendTo(nanos / AmrWbMode.FRAME.toNanos());
            recording.file().close();
            recording.mixer().close();
        }
    }
}
