// Written by `npm run signatures`.
package qupath.lib.roi.interfaces;

public interface ROI {
    double getArea();
    double getBoundsHeight();
    double getBoundsWidth();
    double getBoundsX();
    double getBoundsY();
    java.awt.Shape getShape();
    boolean isArea();
}
