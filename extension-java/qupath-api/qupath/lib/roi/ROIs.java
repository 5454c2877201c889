// Written by `npm run signatures`.
package qupath.lib.roi;

public class ROIs {
    private ROIs() { }
    public static native qupath.lib.roi.interfaces.ROI createPolygonROI(double[] p0, double[] p1, qupath.lib.regions.ImagePlane p2) throws IllegalArgumentException;
    public static native qupath.lib.roi.interfaces.ROI createRectangleROI(double p0, double p1, double p2, double p3, qupath.lib.regions.ImagePlane p4);
}
