// Written by `npm run signatures`.
package qupath.lib.images.servers;

public class ImageChannel {
    private ImageChannel() { }
    public static native qupath.lib.images.servers.ImageChannel getInstance(String p0, Integer p1);
    public native String getName();
}
