// Written by `npm run signatures`.
package qupath.lib.common;

public class ThreadTools {
    private ThreadTools() { }
    public static native java.util.concurrent.ThreadFactory createThreadFactory(String p0, boolean p1);
    public static native int getParallelism();
}
