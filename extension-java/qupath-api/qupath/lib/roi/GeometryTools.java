// Written by `npm run signatures`.
package qupath.lib.roi;

public class GeometryTools {
    private GeometryTools() { }
    public static native qupath.lib.roi.interfaces.ROI geometryToROI(org.locationtech.jts.geom.Geometry p0, qupath.lib.regions.ImagePlane p1);
    public static native org.locationtech.jts.geom.GeometryFactory getDefaultFactory();
}
