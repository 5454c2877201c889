// Written by `npm run signatures`.
package qupath.lib.objects.hierarchy.events;

public class PathObjectSelectionModel {
    private PathObjectSelectionModel() { }
    public native void clearSelection();
    public native java.util.Set<qupath.lib.objects.PathObject> getSelectedObjects();
}
