// Written by `npm run signatures`.
package qupath.lib.objects;

public abstract class PathROIObject extends qupath.lib.objects.PathObject {
    PathROIObject() { }
    public native qupath.lib.objects.classes.PathClass getPathClass();
    public native qupath.lib.roi.interfaces.ROI getROI();
}
