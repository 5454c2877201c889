package qupath.ext.multipass.tools;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.tree.ClassNode;

/**
 * Repairs GraalJS's arithmetic. When a generated node that has only met integers is first asked for a double, its
 * {@code executeDouble} can pass on 0 in place of an operand. Without that method the node inherits one that is right.
 */
public final class GraalRepair {

    private static final String SIGNATURE = "executeDouble(Lcom/oracle/truffle/api/frame/VirtualFrame;)D";

    private GraalRepair() {
    }

    /** Takes GraalJS's jar, and the folder for the classes that change. */
    public static void main(String[] args) throws IOException {
        try (ZipFile jar = new ZipFile(args[0])) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith("NodeGen.class")) {
                    repair(jar.getInputStream(entry).readAllBytes(), Path.of(args[1], entry.getName()));
                }
            }
        }
    }

    private static void repair(byte[] original, Path to) throws IOException {
        ClassNode node = new ClassNode();
        new ClassReader(original).accept(node, 0);
        if (node.methods.removeIf(method -> SIGNATURE.equals(method.name + method.desc))) {
            ClassWriter writer = new ClassWriter(0);
            node.accept(writer);
            Files.createDirectories(to.getParent());
            Files.write(to, writer.toByteArray());
        }
    }
}
