// Written by `npm run signatures`.
package qupath.lib.scripting;

public class QP {
    private QP() { }
    public static native qupath.lib.images.ImageData<java.awt.image.BufferedImage> getCurrentImageData();
    public static native qupath.lib.projects.Project<java.awt.image.BufferedImage> getProject();
}
