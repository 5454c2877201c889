// Written by `npm run signatures`.
package qupath.lib.objects.hierarchy.events;

public interface PathObjectSelectionListener extends java.util.EventListener {
}
