// Written by `npm run signatures`.
package qupath.lib.gui.scripting;

public interface ScriptEditor {
    void showScript(String p0, String p1);
}
