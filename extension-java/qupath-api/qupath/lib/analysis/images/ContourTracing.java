// Written by `npm run signatures`.
package qupath.lib.analysis.images;

public class ContourTracing {
    private ContourTracing() { }
    public static native qupath.lib.roi.interfaces.ROI createTracedROI(java.awt.image.Raster p0, double p1, double p2, int p3, qupath.lib.regions.RegionRequest p4);
}
