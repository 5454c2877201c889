// Written by `npm run signatures`.
package qupath.lib.common;

public class ColorTools {
    private ColorTools() { }
    public static Integer RED;
    public static native int blue(int p0);
    public static native int green(int p0);
    public static native int packRGB(int p0, int p1, int p2);
    public static native int red(int p0);
}
