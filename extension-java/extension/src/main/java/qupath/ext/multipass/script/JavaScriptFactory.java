package qupath.ext.multipass.script;

import com.google.gson.JsonPrimitive;
import java.util.List;
import javax.script.ScriptEngine;
import javax.script.ScriptEngineFactory;

/** Describes the language. QuPath makes one of these as it starts, so it must not start GraalJS. */
public final class JavaScriptFactory implements ScriptEngineFactory {

    @Override
    public ScriptEngine getScriptEngine() {
        return new JavaScriptEngine(this);
    }

    /** What the editor's Language menu shows. */
    @Override
    public String getEngineName() {
        return "JavaScript";
    }

    @Override
    public String getEngineVersion() {
        return String.valueOf(getClass().getPackage().getImplementationVersion());
    }

    /** With the dot, as QuPath's own languages have it. */
    @Override
    public List<String> getExtensions() {
        return List.of(".js");
    }

    @Override
    public List<String> getMimeTypes() {
        return List.of("text/javascript");
    }

    @Override
    public List<String> getNames() {
        return List.of(getEngineName(), "javascript", "js");
    }

    @Override
    public String getLanguageName() {
        return getEngineName();
    }

    @Override
    public String getLanguageVersion() {
        return "ECMAScript 2025";
    }

    @Override
    public Object getParameter(String key) {
        return switch (key) {
            case ScriptEngine.ENGINE, ScriptEngine.NAME, ScriptEngine.LANGUAGE -> getEngineName();
            case ScriptEngine.ENGINE_VERSION -> getEngineVersion();
            case ScriptEngine.LANGUAGE_VERSION -> getLanguageVersion();
            default -> null;
        };
    }

    @Override
    public String getMethodCallSyntax(String object, String method, String... arguments) {
        return object + "." + method + "(" + String.join(", ", arguments) + ")";
    }

    @Override
    public String getOutputStatement(String text) {
        return "print(" + new JsonPrimitive(text) + ")";
    }

    @Override
    public String getProgram(String... statements) {
        return String.join(";\n", statements);
    }
}
