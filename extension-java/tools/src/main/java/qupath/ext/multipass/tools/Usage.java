package qupath.ext.multipass.tools;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;

/** Finds the foreign types and members, those that only QuPath's jars hold, which the compiler needs to see. */
final class Usage extends TreePathScanner<Void, Void> {

    private final Trees trees;
    private final Elements elements;
    private final Types types;
    private final ClassLoader provided;
    private final Set<Element> used = new LinkedHashSet<>();
    private final Set<TypeElement> ownTypes = new LinkedHashSet<>();
    private final Set<Element> seenVariables = new HashSet<>();

    Usage(JavacTask task, ClassLoader provided) {
        trees = Trees.instance(task);
        elements = task.getElements();
        types = task.getTypes();
        this.provided = provided;
    }

    boolean isUsed(Element element) {
        return used.contains(element);
    }

    List<TypeElement> foreignTypes() {
        return List.copyOf(ElementFilter.typesIn(used));
    }

    /** The constructor that a signature's constructors call; null where none need be named. */
    ExecutableElement superConstructor(TypeElement type) {
        if (type.getKind() != ElementKind.CLASS) {
            return null;
        }
        Element parent = types.asElement(type.getSuperclass());
        boolean samePackage = elements.getPackageOf(parent).equals(elements.getPackageOf(type));
        return ElementFilter.constructorsIn(parent.getEnclosedElements()).stream()
            .filter(each -> has(each, Modifier.PUBLIC) || has(each, Modifier.PROTECTED) || samePackage)
            .min(Comparator.comparing((ExecutableElement each) -> each.getThrownTypes().size())
                .thenComparing(each -> each.getParameters().size())
                .thenComparing(Object::toString))
            .orElse(null);
    }

    @Override
    public Void scan(Tree tree, Void nothing) {
        if (tree != null) {
            note(new TreePath(getCurrentPath(), tree));
        }
        return super.scan(tree, nothing);
    }

    /** Adds what the types found so far need in order to compile. */
    void complete() {
        for (int before = -1; before != used.size();) {
            before = used.size();
            ownTypes.forEach(this::useImplementations);
            foreignTypes().forEach(this::useImplementations);
        }
    }

    private void note(TreePath path) {
        Element element = trees.getElement(path);
        TypeMirror type = trees.getTypeMirror(path);
        use(element);
        useType(type);
        Tree.Kind kind = path.getLeaf().getKind();
        if (kind == Tree.Kind.METHOD) {
            useOverridden((ExecutableElement) element);
        } else if (element instanceof TypeElement own && !(path.getLeaf() instanceof ExpressionTree) && isOwn(own)) {
            ownTypes.add(own);
        } else if (type instanceof DeclaredType declared) {
            boolean functional = kind == Tree.Kind.LAMBDA_EXPRESSION || kind == Tree.Kind.MEMBER_REFERENCE;
            boolean resource = path.getParentPath().getLeaf().getKind() == Tree.Kind.TRY;
            for (ExecutableElement method : methodsOf((TypeElement) declared.asElement())) {
                if (functional && has(method, Modifier.ABSTRACT) || resource && method.toString().equals("close()")) {
                    use(method);
                }
            }
        }
    }

    private void useOverridden(ExecutableElement method) {
        TypeElement owner = (TypeElement) method.getEnclosingElement();
        methodsOf(owner).stream().filter(other -> elements.overrides(method, other, owner)).forEach(this::use);
    }

    // without its implementation, an abstract method that is kept would make a class or an interface incomplete
    private void useImplementations(TypeElement type) {
        if (has(type, Modifier.ABSTRACT) && !elements.isFunctionalInterface(type)) {
            return;
        }
        List<ExecutableElement> methods = methodsOf(type);
        for (ExecutableElement open : methods) {
            if (has(open, Modifier.ABSTRACT) && (isUsed(open) || !isForeign(open.getEnclosingElement()))) {
                methods.stream()
                    .filter(method -> !has(method, Modifier.ABSTRACT) && elements.overrides(method, open, type))
                    .findFirst()
                    .ifPresent(this::use);
            }
        }
    }

    /** Those of the type and of all above it, nearest first, overridden ones too. */
    private List<ExecutableElement> methodsOf(TypeElement type) {
        Set<ExecutableElement> methods = new LinkedHashSet<>(ElementFilter.methodsIn(type.getEnclosedElements()));
        for (TypeMirror parent : types.directSupertypes(type.asType())) {
            methods.addAll(methodsOf((TypeElement) types.asElement(parent)));
        }
        return List.copyOf(methods);
    }

    private void use(Element element) {
        if (element instanceof TypeElement type) {
            if (isForeign(type) && used.add(type)) {
                use(type.getEnclosingElement());
                useType(type.asType());
                useType(type.getSuperclass());
                type.getInterfaces().forEach(this::useType);
                ExecutableElement constructor = superConstructor(type);
                use(constructor);
                useType(constructor == null ? null : constructor.asType());
            }
        } else if (element != null && isForeign(element.getEnclosingElement()) && used.add(element)) {
            use(element.getEnclosingElement());
            useType(element.asType());
        }
    }

    private void useType(TypeMirror type) {
        if (type == null || type.getKind() == TypeKind.NULL) {
            return;
        }
        if (type.getKind() == TypeKind.INTERSECTION) {
            ((IntersectionType) type).getBounds().forEach(this::useType);
        } else if (type instanceof DeclaredType declared) {
            use(declared.asElement());
            declared.getTypeArguments().forEach(this::useType);
        } else if (type instanceof ArrayType array) {
            useType(array.getComponentType());
        } else if (type instanceof WildcardType wildcard) {
            useType(wildcard.getExtendsBound());
            useType(wildcard.getSuperBound());
        } else if (type instanceof TypeVariable variable && seenVariables.add(variable.asElement())) {
            useType(variable.getUpperBound());
        } else if (type instanceof ExecutableType method) {
            useType(method.getReturnType());
            method.getTypeVariables().forEach(this::useType);
            method.getParameterTypes().forEach(this::useType);
            method.getThrownTypes().forEach(this::useType);
        }
    }

    private boolean isOwn(TypeElement type) {
        return elements.getPackageOf(type).getQualifiedName().toString().startsWith("qupath.ext.multipass");
    }

    private boolean isForeign(Element element) {
        // the compiler's made-up classes, such as that of arrays, have no package
        return element instanceof TypeElement type && type.getQualifiedName().toString().contains(".") && !isOwn(type)
            && provided.getResource(elements.getBinaryName(type).toString().replace('.', '/') + ".class") == null;
    }

    static boolean has(Element element, Modifier modifier) {
        return element.getModifiers().contains(modifier);
    }
}
