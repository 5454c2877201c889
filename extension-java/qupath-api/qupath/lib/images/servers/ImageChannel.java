// Written by `npm run signatures`.
package qupath.lib.images.servers;

public class ImageChannel {
    private ImageChannel() { }
    public native String getName();
}
