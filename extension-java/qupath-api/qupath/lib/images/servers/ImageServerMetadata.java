// Written by `npm run signatures`.
package qupath.lib.images.servers;

public class ImageServerMetadata {
    private ImageServerMetadata() { }
    public native java.util.List<qupath.lib.images.servers.ImageChannel> getChannels();
    public native int getHeight();
    public native String getName();
    public native qupath.lib.images.servers.PixelCalibration getPixelCalibration();
    public native int getWidth();
    public native boolean isRGB();
}
