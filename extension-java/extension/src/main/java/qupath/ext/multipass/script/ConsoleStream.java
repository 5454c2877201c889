package qupath.ext.multipass.script;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** Hands on each {@code print} in one piece, since QuPath makes a log entry of every write. */
final class ConsoleStream extends ByteArrayOutputStream {

    private Writer writer;

    synchronized void sendTo(Writer target) {
        writer = target;
    }

    @Override
    public synchronized void flush() throws IOException {
        String text = toString(StandardCharsets.UTF_8);
        reset();
        if (writer != null && !text.isEmpty()) {
            writer.write(text.replaceFirst("\\r?\\n\\z", ""));
            writer.write(System.lineSeparator());
            writer.flush();
        }
    }
}
