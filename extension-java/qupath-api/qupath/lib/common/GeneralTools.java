// Written by `npm run signatures`.
package qupath.lib.common;

public class GeneralTools {
    private GeneralTools() { }
    public static native java.nio.file.Path toPath(java.net.URI p0);
}
