// Written by `npm run signatures`.
package qupath.lib.objects.classes;

public class PathClassTools {
    private PathClassTools() { }
    public static native java.util.List<String> splitNames(qupath.lib.objects.classes.PathClass p0);
}
