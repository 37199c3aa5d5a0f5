/** Real sound: the AMR-WB codec, WAV files, the microphone and the speaker. */
@NullMarked
package mcptt.testbed.sound;

import org.jspecify.annotations.NullMarked;
