// Written by `npm run signatures`.
package qupath.lib.objects.hierarchy;

public class PathObjectHierarchy implements java.io.Serializable {
    private PathObjectHierarchy() { }
    public native void fireHierarchyChangedEvent(Object p0);
    public native qupath.lib.objects.PathObject getRootObject();
    public native qupath.lib.objects.hierarchy.events.PathObjectSelectionModel getSelectionModel();
}
