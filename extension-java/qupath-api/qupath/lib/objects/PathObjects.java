// Written by `npm run signatures`.
package qupath.lib.objects;

public class PathObjects {
    private PathObjects() { }
    public static native qupath.lib.objects.PathObject createAnnotationObject(qupath.lib.roi.interfaces.ROI p0, qupath.lib.objects.classes.PathClass p1);
    public static native qupath.lib.objects.PathObject createCellObject(qupath.lib.roi.interfaces.ROI p0, qupath.lib.roi.interfaces.ROI p1, qupath.lib.objects.classes.PathClass p2, qupath.lib.measurements.MeasurementList p3);
}
