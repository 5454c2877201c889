// Written by `npm run signatures`.
package qupath.lib.gui.viewer.overlays;

public interface PathOverlay {
    default String getLocationString(qupath.lib.images.ImageData<java.awt.image.BufferedImage> p0, double p1, double p2, int p3, int p4) { throw null; }
    void paintOverlay(java.awt.Graphics2D p0, qupath.lib.regions.ImageRegion p1, double p2, qupath.lib.images.ImageData<java.awt.image.BufferedImage> p3, boolean p4);
}
