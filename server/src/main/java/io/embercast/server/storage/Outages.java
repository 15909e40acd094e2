package io.embercast.server.storage;

import io.embercast.server.problems.Refusal;
import java.io.IOException;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.Optional;
import java.util.regex.Pattern;
import org.springframework.core.NestedExceptionUtils;

/** Tells a store that is away or full from a fault of the server's own. */
public final class Outages {
    public static final String CODE = "storage-failed";

    /** The classes of SQLSTATE for a lost connection, a lack of resources, an operator's act and a system error. */
    private static final Pattern OUTAGE_STATE = Pattern.compile("(08|25|53|57|58)...");

    private static final Pattern FULL = Pattern.compile("No space left on device|quota exceeded|SQLITE_FULL");
    private static final Pattern SQLITE_OUTAGE = Pattern.compile("SQLITE_(IOERR|BUSY|READONLY|CANTOPEN)");

    private Outages() {}

    /** What to tell a user, if the failure is a store's. */
    public static Optional<Refusal> refusalFor(Throwable failure) {
        for (Throwable cause = failure; cause != null && !(cause instanceof Refusal); cause = cause.getCause()) {
            String message = String.valueOf(cause.getMessage());
            boolean ofStore = cause instanceof SQLException || cause instanceof IOException;
            if (ofStore && FULL.matcher(message).find()) {
                return Optional.of(refusal("The server's disk is full."));
            }
            if (cause instanceof BlobStoreException) {
                return Optional.of(refusal("The server's file store does not answer."));
            }
            if (cause instanceof SQLException sql && isOutage(sql)) {
                return Optional.of(refusal("The server's database does not answer, or cannot be written."));
            }
        }
        return Optional.empty();
    }

    private static boolean isOutage(SQLException failure) {
        return failure instanceof SQLTransientConnectionException
                || OUTAGE_STATE.matcher(String.valueOf(failure.getSQLState())).matches()
                || SQLITE_OUTAGE.matcher(String.valueOf(failure.getMessage())).find();
    }

    private static Refusal refusal(String cause) {
        return new Refusal(Refusal.Kind.UNAVAILABLE, CODE, cause + " Try again later.");
    }

    /** The innermost message, for the log. */
    public static String causeOf(Throwable failure) {
        Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
        return cause.getMessage() == null ? cause.toString() : cause.getMessage();
    }
}
