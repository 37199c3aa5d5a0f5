package mcptt.testbed.realtime;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Optional;
import javax.crypto.Cipher;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.SecretKeySpec;
import mcptt.core.mikey.Hashes;
import mcptt.testbed.keys.KeyFiles;
import mcptt.testbed.settings.BadInputException;

/**
 * The secret by which an emulator knows the nodes of its run. It is {@code MCPTT_RUN_KEY}, or else in a file that the
 * emulator makes and that only processes of the same user can read.
 */
public record RunKey(String text) {
    public static final String VARIABLE = "MCPTT_RUN_KEY";

    public static RunKey fresh() {
        byte[] secret = new byte[32];
        new SecureRandom().nextBytes(secret);
        return new RunKey(HexFormat.of().formatHex(secret));
    }

    static RunKey findOrMake() {
        if (find().isEmpty()) {
            KeyFiles.write(file(), fresh().text());
        }
        return find().orElseThrow(() -> new BadInputException("cannot read " + file() + "; set " + VARIABLE));
    }

    static Optional<RunKey> find() {
        String given = requireNonNullElse(System.getenv(VARIABLE), "");
        try {
            return Optional.of(given.isEmpty() ? Files.readString(file()).strip() : given)
                    .filter(text -> !text.isEmpty())
                    .map(RunKey::new);
        } catch (IOException e) {
            return Optional.empty();
        }
    }

    /** Shows the secret without giving it away. */
    String proof(String challenge) {
        return HexFormat.of().formatHex(derive("proof", challenge));
    }

    /** Encrypts a node's keys for the one connection that had this challenge. */
    String seal(String challenge, String plain) {
        return Base64.getEncoder().encodeToString(run(Cipher.ENCRYPT_MODE, challenge, plain.getBytes(UTF_8)));
    }

    String open(String challenge, String sealed) {
        return new String(
                run(Cipher.DECRYPT_MODE, challenge, Base64.getDecoder().decode(sealed)), UTF_8);
    }

    @Override
    public String toString() {
        return "a run's key";
    }

    private byte[] run(int mode, String challenge, byte[] input) {
        try {
            Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
            cipher.init(
                    mode, new SecretKeySpec(derive("keys", challenge), "AES"), new GCMParameterSpec(128, new byte[12]));
            return cipher.doFinal(input);
        } catch (GeneralSecurityException e) {
            throw new RunFailedException("the emulator does not have the run's key");
        }
    }

    private byte[] derive(String purpose, String challenge) {
        return Hashes.hmac(text.getBytes(UTF_8), (purpose + " " + challenge).getBytes(UTF_8));
    }

    private static Path file() {
        String named = System.getenv("MCPTT_RUN_KEY_FILE");
        return named != null ? Path.of(named) : Path.of(System.getProperty("user.home"), ".cache", "mcptt", "run-key");
    }
}
