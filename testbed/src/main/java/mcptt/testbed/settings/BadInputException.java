package mcptt.testbed.settings;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** The user gave something that cannot be used. The message is all that they see, and the exit status is 2. */
public final class BadInputException extends RuntimeException {
    public BadInputException(String message) {
        super(message);
    }

    /** Says why a file could not be used, in words rather than by an exception's name. */
    public static BadInputException of(String whatFailed, IOException cause) {
        String reason;
        if (cause instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (cause instanceof AccessDeniedException) {
            reason = "permission denied";
        } else if (cause instanceof FileAlreadyExistsException) {
            reason = "a file is in the way";
        } else if (cause instanceof FileSystemException detailed) {
            reason = detailed.getReason();
        } else {
            reason = cause.getMessage();
        }
        return new BadInputException(whatFailed + ": " + reason);
    }
}
