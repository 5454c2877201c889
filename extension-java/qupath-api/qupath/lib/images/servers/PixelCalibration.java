// Written by `npm run signatures`.
package qupath.lib.images.servers;

public class PixelCalibration {
    private PixelCalibration() { }
    public native double getAveragedPixelSizeMicrons();
    public native boolean hasPixelSizeMicrons();
}
