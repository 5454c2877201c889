// Written by `npm run signatures`.
package qupath.lib.gui.viewer;

public class QuPathViewer implements qupath.lib.gui.images.stores.TileListener<java.awt.image.BufferedImage>, qupath.lib.objects.hierarchy.events.PathObjectHierarchyListener, qupath.lib.objects.hierarchy.events.PathObjectSelectionListener {
    private QuPathViewer() { }
    public native javafx.collections.ObservableList<qupath.lib.gui.viewer.overlays.PathOverlay> getCustomOverlayLayers();
    public native qupath.lib.images.ImageData<java.awt.image.BufferedImage> getImageData();
    public native void repaint();
}
