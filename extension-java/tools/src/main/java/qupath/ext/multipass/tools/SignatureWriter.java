package qupath.ext.multipass.tools;

import static qupath.ext.multipass.tools.Usage.has;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Parameterizable;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Writes the used part of a type as Java that compiles and does nothing. */
final class SignatureWriter {

    private static final List<Modifier> KEPT = List.of(Modifier.PUBLIC, Modifier.PROTECTED, Modifier.STATIC);

    private final Elements elements;
    private final Types types;
    private final Usage usage;

    SignatureWriter(Elements elements, Types types, Usage usage) {
        this.elements = elements;
        this.types = types;
        this.usage = usage;
    }

    String source(TypeElement type) {
        String source = "// Written by `npm run signatures`.\npackage " + elements.getPackageOf(type) + ";\n\n"
            + declaration(type) + "\n";
        // annotations on types would need their own libraries
        return source.replaceAll("@(?!interface )[\\w.]+(\\([^)]*\\))? ?", "")
            .replaceAll("java\\.lang\\.(?=[A-Z])", "");
    }

    private String declaration(TypeElement type) {
        List<? extends Element> members = type.getEnclosedElements().stream().filter(usage::isUsed).toList();
        List<String> lines = new ArrayList<>();
        if (type.getKind() == ElementKind.ENUM) {
            lines.add(list("", members.stream().filter(SignatureWriter::isConstant).sorted(this::byName), "") + ";");
        } else if (!type.getKind().isInterface() && members.stream().noneMatch(SignatureWriter::isConstructor)) {
            lines.add("private " + type.getSimpleName() + "()" + constructorBody(type));
        }
        members.stream().filter(member -> !isConstant(member) && !isImplicit(member))
            .sorted(this::byName)
            .forEach(member -> lines.add(member(type, member)));
        return heading(type) + " {\n" + lines.stream().map(line -> line.indent(4)).collect(Collectors.joining()) + "}";
    }

    private String heading(TypeElement type) {
        String keyword = switch (type.getKind()) {
            case ENUM -> "enum ";
            case INTERFACE -> "interface ";
            case ANNOTATION_TYPE -> "@interface ";
            default -> has(type, Modifier.ABSTRACT) ? "abstract class " : "class ";
        };
        boolean extending = type.getKind() == ElementKind.CLASS
            && !type.getSuperclass().toString().equals("java.lang.Object");
        boolean annotation = type.getKind() == ElementKind.ANNOTATION_TYPE;
        return modifiers(type) + keyword + type.getSimpleName() + typeParameters(type, "")
            + (extending ? " extends " + type.getSuperclass() : "")
            + list(type.getKind().isInterface() ? " extends " : " implements ",
                annotation ? Stream.empty() : type.getInterfaces().stream(), "");
    }

    private String member(TypeElement owner, Element member) {
        if (member instanceof TypeElement type) {
            return declaration(type);
        } else if (member instanceof VariableElement field) {
            String start = field.asType() + " " + field.getSimpleName();
            if (field.getConstantValue() != null) {
                String value = elements.getConstantExpression(field.getConstantValue());
                return modifiers(field) + "final " + start + " = " + value + ";";
            }
            // not a constant, which the compiler would copy into the extension
            String value = owner.getKind().isInterface() ? " = " + blank(field.asType()) : "";
            return modifiers(field) + start + value + ";";
        }
        ExecutableElement method = (ExecutableElement) member;
        String rest = "(" + parameters(method) + ")" + list(" throws ", method.getThrownTypes().stream(), "");
        if (isConstructor(method)) {
            return modifiers(method) + typeParameters(method, " ") + owner.getSimpleName() + rest
                + constructorBody(owner);
        }
        String signature = typeParameters(method, " ") + method.getReturnType() + " " + method.getSimpleName() + rest;
        boolean open = has(method, Modifier.ABSTRACT) && owner.getKind() != ElementKind.ENUM;
        if (!owner.getKind().isInterface()) {
            return modifiers(method) + (open ? "abstract " : "native ") + signature + ";";
        }
        return open ? signature + ";" : (method.isDefault() ? "default " : "static ") + signature + " { throw null; }";
    }

    private String parameters(ExecutableElement method) {
        List<String> parameters = new ArrayList<>();
        method.getParameters().forEach(parameter -> parameters.add(parameter.asType() + " p" + parameters.size()));
        String text = String.join(", ", parameters);
        return method.isVarArgs() ? text.replaceFirst("\\[](?= p\\d+$)", "...") : text;
    }

    private String constructorBody(TypeElement type) {
        ExecutableElement parent = usage.superConstructor(type);
        Stream<String> arguments = parent == null ? Stream.empty()
            : parent.getParameters().stream().map(parameter -> blank(parameter.asType()));
        return " {" + list(" super(", arguments, ");") + " }";
    }

    private String blank(TypeMirror type) {
        return "(" + types.erasure(type).toString().replace("...", "[]") + ") (Object) null";
    }

    private int byName(Element a, Element b) {
        return a.toString().replaceFirst("^<.*>(?=\\w+\\()", "").compareTo(
            b.toString().replaceFirst("^<.*>(?=\\w+\\()", ""));
    }

    private static String typeParameters(Parameterizable owner, String after) {
        return list("<", owner.getTypeParameters().stream().map(parameter -> {
            String bounds = parameter.getBounds().stream().map(Object::toString).collect(Collectors.joining(" & "));
            return bounds.equals("java.lang.Object") ? parameter : parameter + " extends " + bounds;
        }), ">" + after);
    }

    private static String modifiers(Element element) {
        return KEPT.stream().filter(each -> has(element, each)).map(each -> each + " ").collect(Collectors.joining());
    }

    /** Nothing at all if there are no items. */
    private static String list(String before, Stream<?> items, String after) {
        String text = items.map(Object::toString).collect(Collectors.joining(", "));
        return text.isEmpty() ? "" : before + text + after;
    }

    private static boolean isConstant(Element member) {
        return member.getKind() == ElementKind.ENUM_CONSTANT;
    }

    private static boolean isConstructor(Element member) {
        return member.getKind() == ElementKind.CONSTRUCTOR;
    }

    private static boolean isImplicit(Element member) {
        return member.getEnclosingElement().getKind() == ElementKind.ENUM
            && List.of("values()", "valueOf(java.lang.String)").contains(member.toString());
    }
}
