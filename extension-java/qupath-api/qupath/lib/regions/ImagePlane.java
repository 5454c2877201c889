// Written by `npm run signatures`.
package qupath.lib.regions;

public class ImagePlane implements Comparable<qupath.lib.regions.ImagePlane> {
    private ImagePlane() { }
    public native int compareTo(qupath.lib.regions.ImagePlane p0);
    public static native qupath.lib.regions.ImagePlane getDefaultPlane();
}
