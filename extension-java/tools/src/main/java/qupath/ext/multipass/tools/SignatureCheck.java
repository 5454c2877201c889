package qupath.ext.multipass.tools;

import java.io.File;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Prints a line for each compiled signature: "ok" if a QuPath has it, so that a call would link, or else "missing". */
public final class SignatureCheck {

    private SignatureCheck() {
    }

    /** Takes the folder of the compiled signatures, and that of QuPath's jars. */
    public static void main(String[] args) throws IOException, ReflectiveOperationException {
        Path classes = Path.of(args[0]);
        String jars = Signatures.filesIn(Path.of(args[1]), ".jar").stream().map(Path::toString)
            .collect(Collectors.joining(File.pathSeparator));
        try (URLClassLoader real = Signatures.loaderOf(jars);
                URLClassLoader ours = Signatures.loaderOf(classes + File.pathSeparator + jars)) {
            for (Path file : Signatures.filesIn(classes, ".class")) {
                String name = classes.relativize(file).toString().replace(File.separatorChar, '.');
                name = name.substring(0, name.lastIndexOf('.'));
                Class<?> signature = ours.loadClass(name);
                Set<String> offered = real.getResource(name.replace('.', '/') + ".class") == null ? Set.of()
                    : facts(real.loadClass(name), true).collect(Collectors.toSet());
                for (String fact : facts(signature, false).distinct().sorted().toList()) {
                    System.out.println((offered.contains(fact) ? "ok " : "missing ") + name + ": " + fact);
                }
            }
        }
    }

    private static Stream<String> facts(Class<?> type, boolean inherited) {
        if (!Modifier.isPublic(type.getModifiers()) && !inherited) {
            // the extension cannot name it, but it may reach its members through a subclass
            return members(type).map(SignatureCheck::describe);
        }
        Stream<Member> members = Stream.concat(Stream.of(type.getDeclaredConstructors()).filter(SignatureCheck::isOpen),
            (inherited ? lineage(type) : Stream.of(type)).flatMap(SignatureCheck::members));
        return Stream.of(
            Stream.of(type.isInterface() ? "interface" : "class"),
            lineage(type).skip(1).filter(each -> Modifier.isPublic(each.getModifiers())).map(each -> "is " + each),
            members.map(SignatureCheck::describe)).flatMap(facts -> facts);
    }

    private static Stream<Class<?>> lineage(Class<?> type) {
        Stream<Class<?>> parents = Stream.concat(Stream.ofNullable(type.getSuperclass()),
            Stream.of(type.getInterfaces()));
        return Stream.concat(Stream.of(type), parents.flatMap(SignatureCheck::lineage));
    }

    private static Stream<Member> members(Class<?> type) {
        return Stream.<Member>concat(Stream.of(type.getDeclaredMethods()), Stream.of(type.getDeclaredFields()))
            .filter(SignatureCheck::isOpen);
    }

    private static boolean isOpen(Member member) {
        return Modifier.isPublic(member.getModifiers()) || Modifier.isProtected(member.getModifiers());
    }

    private static String describe(Member member) {
        String start = Modifier.toString(member.getModifiers() & (Modifier.PUBLIC | Modifier.STATIC)) + " ";
        if (member instanceof Method method) {
            return start + method.getReturnType().getTypeName() + " " + method.getName()
                + names(method.getParameterTypes());
        }
        return start + (member instanceof Constructor<?> constructor ? "new" + names(constructor.getParameterTypes())
            : ((Field) member).getType().getTypeName() + " " + member.getName());
    }

    private static List<String> names(Class<?>[] types) {
        return Arrays.stream(types).map(Class::getTypeName).toList();
    }
}
