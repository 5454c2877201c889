// Written by `npm run signatures`.
package qupath.lib.gui;

public class QuPathGUI {
    private QuPathGUI() { }
    public native javafx.collections.ObservableList<qupath.lib.gui.viewer.QuPathViewer> getAllViewers();
    public native javafx.collections.ObservableList<qupath.lib.objects.classes.PathClass> getAvailablePathClasses();
    public static native qupath.lib.gui.QuPathGUI getInstance();
    public native qupath.lib.projects.Project<java.awt.image.BufferedImage> getProject();
}
