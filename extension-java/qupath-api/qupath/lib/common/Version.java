// Written by `npm run signatures`.
package qupath.lib.common;

public class Version implements Comparable<qupath.lib.common.Version> {
    private Version() { }
    public native int compareTo(qupath.lib.common.Version p0);
    public static native qupath.lib.common.Version parse(String p0) throws IllegalArgumentException;
}
