package qupath.ext.multipass.script;

import java.io.IOException;
import java.io.Reader;
import java.io.StringWriter;
import java.util.Objects;
import javax.script.AbstractScriptEngine;
import javax.script.Bindings;
import javax.script.ScriptContext;
import javax.script.ScriptEngineFactory;
import javax.script.ScriptException;
import javax.script.SimpleBindings;
import org.graalvm.polyglot.Context;
import org.graalvm.polyglot.Engine;
import org.graalvm.polyglot.PolyglotException;
import org.graalvm.polyglot.Source;
import org.graalvm.polyglot.Value;
import qupath.ext.multipass.Multipass;
import qupath.ext.multipass.engine.Graal;
import qupath.lib.scripting.QP;

/**
 * Runs a user's script, with the same rights as one in Groovy. QuPath makes an engine for each run, so no image sees
 * another's variables. The context stays open for listeners that the script leaves, and goes with the last of them.
 */
final class JavaScriptEngine extends AbstractScriptEngine {

    private static final Engine ENGINE = Graal.newEngine();

    private final ScriptEngineFactory factory;
    private final ConsoleStream out = new ConsoleStream();
    private final ConsoleStream err = new ConsoleStream();
    private final Context graal;

    JavaScriptEngine(ScriptEngineFactory factory) {
        this.factory = factory;
        graal = Graal.build(Context.newBuilder("js")
            .engine(ENGINE)
            .allowAllAccess(true)
            .out(out)
            .err(err)
            .option("js.charset", "UTF-8")
            // or an error in an async function would pass unseen
            .option("js.unhandled-rejections", "throw"));
        define(QP.class);
        define(Multipass.class);
    }

    @Override
    public Object eval(String script, ScriptContext settings) throws ScriptException {
        out.sendTo(settings.getWriter());
        err.sendTo(settings.getErrorWriter());
        settings.getBindings(ScriptContext.ENGINE_SCOPE).forEach(graal.getBindings("js")::putMember);
        String name = Objects.toString(settings.getAttribute(FILENAME), "script.js");
        try {
            return toJava(graal.eval(Source.newBuilder("js", script, name).buildLiteral()));
        } catch (PolyglotException e) {
            throw ScriptFailure.of(e, name);
        }
    }

    @Override
    public Object eval(Reader reader, ScriptContext settings) throws ScriptException {
        StringWriter script = new StringWriter();
        try {
            reader.transferTo(script);
        } catch (IOException e) {
            throw new ScriptException(e);
        }
        return eval(script.toString(), settings);
    }

    @Override
    public Bindings createBindings() {
        return new SimpleBindings();
    }

    @Override
    public ScriptEngineFactory getFactory() {
        return factory;
    }

    private void define(Class<?> type) {
        graal.getBindings("js").putMember(type.getSimpleName(), graal.asValue(type).getMember("static"));
    }

    // the editor prints any result but null
    private static Object toJava(Value result) {
        boolean promise = !result.isHostObject() && result.canInvokeMember("then");
        return result.isNull() || promise ? null : result.as(Object.class);
    }
}
