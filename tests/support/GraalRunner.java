import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import qupath.ext.multipass.engine.Bundle;
import qupath.ext.multipass.engine.InputException;
import qupath.ext.multipass.engine.Json;

/** For graal.ts. A line of the first file is a function and its JSON arguments, between tabs; the second gets JSON. */
public final class GraalRunner {

    public static void main(String[] args) throws Exception {
        Bundle bundle = args.length > 2 ? new Bundle(Files.readString(Path.of(args[2]))) : Bundle.shared();
        Files.write(Path.of(args[1]), Files.readAllLines(Path.of(args[0])).stream().map(l -> call(bundle, l)).toList());
    }

    private static String call(Bundle bundle, String line) {
        String[] parts = line.split("\t");
        Object[] arguments = Arrays.stream(parts).skip(1).map(p -> p.equals("-") ? null : new Json(p)).toArray();
        try {
            return "{\"value\":" + bundle.callForJson(parts[0], arguments) + "}";
        } catch (InputException e) {
            return "{\"error\":" + quote(e.getMessage()) + ",\"codes\":"
                + e.getCodes().stream().map(GraalRunner::quote).toList() + "}";
        } catch (RuntimeException e) {
            e.printStackTrace();
            return "{\"error\":" + quote(e.toString()) + "}";
        }
    }

    private static String quote(String text) {
        return text.chars().mapToObj(c -> String.format("\\u%04x", c)).collect(Collectors.joining("", "\"", "\""));
    }
}
