package qupath.ext.multipass.ui;

import java.util.List;
import org.slf4j.LoggerFactory;
import qupath.ext.multipass.engine.InputException;
import qupath.ext.multipass.image.Plan;

/**
 * Something to tell the user.
 *
 * @param codes of the problems behind it, by which the dialog offers the options that mend them
 */
record Note(Level level, String text, List<String> codes) {

    /** The gravest first. */
    enum Level { ERROR, SKIPPED, WARNING, NOTE }

    Note(Level level, String text) {
        this(level, text, List.of());
    }

    static List<Note> of(Level level, List<Plan.Problem> problems) {
        return problems.stream().map(each -> new Note(level, each.message(), List.of(each.code()))).toList();
    }

    /** Anything but a fault of the input is logged too, with its trace. */
    static Note of(Throwable thrown) {
        if (thrown instanceof InputException input) {
            return new Note(Level.ERROR, input.getMessage(), input.getCodes());
        }
        LoggerFactory.getLogger(Note.class).error("Multipass: {}", thrown.getMessage(), thrown);
        if (thrown instanceof OutOfMemoryError) {
            return new Note(Level.ERROR, "QuPath ran out of memory. Use the options that save memory, or raise the "
                + "memory in QuPath's preferences.", List.of("memory-short"));
        }
        return new Note(Level.ERROR, (thrown.getMessage() == null ? thrown : thrown.getMessage())
            + " (View > Show log has more.)");
    }

    /** Says what it is about. */
    Note about(String name) {
        return new Note(level, name + ": " + text, codes);
    }

    /** As in "1 field" and "2 fields". */
    static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }
}
