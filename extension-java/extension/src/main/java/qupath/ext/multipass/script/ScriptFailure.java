package qupath.ext.multipass.script;

import java.util.ArrayList;
import java.util.List;
import javax.script.ScriptException;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.SourceSection;
import qupath.ext.multipass.engine.InputException;

/** What the editor shows of an error: the message and the stack of its innermost cause, which is this. */
final class ScriptFailure extends Exception {

    private static final long serialVersionUID = 1L;

    private ScriptFailure(String message) {
        super(message);
    }

    /** Gives the script's line, and a stack without the interpreter's frames. */
    static ScriptException of(PolyglotException error, String file) {
        SourceSection place = error.isSyntaxError() ? error.getSourceLocation() : null;
        List<StackTraceElement> stack = new ArrayList<>();
        for (PolyglotException.StackFrame frame : error.getPolyglotStackTrace()) {
            SourceSection section = frame.isGuestFrame() ? frame.getSourceLocation() : null;
            if (place == null && section != null && section.getSource().getName().equals(file)) {
                place = section;
            }
            if (frame.isGuestFrame() || place == null && error.isHostException()) {
                stack.add(frame.toHostFrame());
            }
        }
        ScriptFailure failure = new ScriptFailure(messageOf(error));
        failure.setStackTrace(stack.toArray(StackTraceElement[]::new));
        ScriptException exception = new ScriptException(failure.getMessage(), file,
            place == null ? -1 : place.getStartLine());
        exception.initCause(failure);
        return exception;
    }

    private static String messageOf(PolyglotException error) {
        if (!error.isHostException()) {
            return error.getMessage().strip();
        }
        Throwable thrown = error.asHostException();
        return thrown instanceof InputException ? thrown.getMessage() : thrown.toString();
    }
}
