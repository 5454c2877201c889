// Written by `npm run signatures`.
package qupath.lib.objects.hierarchy.events;

public class PathObjectSelectionModel {
    private PathObjectSelectionModel() { }
    public native void addPathObjectSelectionListener(qupath.lib.objects.hierarchy.events.PathObjectSelectionListener p0);
    public native void clearSelection();
    public native qupath.lib.objects.PathObject getSelectedObject();
    public native java.util.Set<qupath.lib.objects.PathObject> getSelectedObjects();
    public native void removePathObjectSelectionListener(qupath.lib.objects.hierarchy.events.PathObjectSelectionListener p0);
}
