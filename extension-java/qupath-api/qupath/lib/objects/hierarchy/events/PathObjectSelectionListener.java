// Written by `npm run signatures`.
package qupath.lib.objects.hierarchy.events;

public interface PathObjectSelectionListener extends java.util.EventListener {
    void selectedPathObjectChanged(qupath.lib.objects.PathObject p0, qupath.lib.objects.PathObject p1, java.util.Collection<qupath.lib.objects.PathObject> p2);
}
