// Written by `npm run signatures`.
package qupath.lib.roi;

public class RoiTools {
    private RoiTools() { }
    public static native qupath.lib.roi.interfaces.ROI union(java.util.Collection<? extends qupath.lib.roi.interfaces.ROI> p0);
}
