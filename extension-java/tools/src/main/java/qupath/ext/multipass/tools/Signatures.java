package qupath.ext.multipass.tools;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.ToolProvider;

/** Compiles the extension against a QuPath, and writes the signatures of all that it uses there. */
public final class Signatures {

    private Signatures() {
    }

    /** Takes the extension's sources, the folder to rewrite, the class path without QuPath, and QuPath's jars. */
    public static void main(String[] args) throws IOException {
        List<String> classPath = new ArrayList<>(List.of(args[2]));
        filesIn(Path.of(args[3]), ".jar").forEach(jar -> classPath.add(jar.toString()));
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> messages = new DiagnosticCollector<>();
        var files = compiler.getStandardFileManager(messages, null, StandardCharsets.UTF_8);
        var options = List.of("--release", "17", "-proc:none", "-cp", String.join(File.pathSeparator, classPath));
        var sources = files.getJavaFileObjectsFromPaths(filesIn(Path.of(args[0]), ".java"));
        JavacTask task = (JavacTask) compiler.getTask(null, files, messages, options, null, sources);
        Iterable<? extends CompilationUnitTree> units = task.parse();
        task.analyze();
        if (messages.getDiagnostics().stream().anyMatch(message -> message.getKind() == Diagnostic.Kind.ERROR)) {
            messages.getDiagnostics().forEach(System.err::println);
            System.exit(1);
        }

        try (URLClassLoader provided = loaderOf(args[2])) {
            Usage usage = new Usage(task, provided);
            units.forEach(unit -> usage.scan(new TreePath(unit), null));
            usage.complete();
            write(usage, new SignatureWriter(task.getElements(), task.getTypes(), usage), Path.of(args[1]));
        }
    }

    private static void write(Usage usage, SignatureWriter writer, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (Path old : filesIn(folder, ".java")) {
            Files.delete(old);
        }
        for (TypeElement type : usage.foreignTypes()) {
            if (type.getNestingKind() == NestingKind.TOP_LEVEL) {
                Path file = folder.resolve(type.getQualifiedName().toString().replace('.', '/') + ".java");
                Files.createDirectories(file.getParent());
                Files.writeString(file, writer.source(type));
            }
        }
    }

    static URLClassLoader loaderOf(String classPath) throws IOException {
        List<URL> urls = new ArrayList<>();
        for (String entry : classPath.split(File.pathSeparator)) {
            urls.add(Path.of(entry).toUri().toURL());
        }
        return new URLClassLoader(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    }

    static List<Path> filesIn(Path folder, String ending) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(file -> file.toString().endsWith(ending)).sorted().toList();
        }
    }
}
