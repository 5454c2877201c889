// Written by `npm run signatures`.
package qupath.lib.gui.prefs;

public class PathPrefs {
    private PathPrefs() { }
    public static native java.util.prefs.Preferences getUserPreferences();
}
