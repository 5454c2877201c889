// Written by `npm run signatures`.
package qupath.lib.objects.classes;

public class PathClass implements Comparable<qupath.lib.objects.classes.PathClass>, java.io.Serializable {
    private PathClass() { }
    public static qupath.lib.objects.classes.PathClass NULL_CLASS;
    public native int compareTo(qupath.lib.objects.classes.PathClass p0);
    public static native qupath.lib.objects.classes.PathClass fromCollection(java.util.Collection<String> p0, Integer p1);
    public native Integer getColor();
    public static class StandardPathClasses {
        private StandardPathClasses() { }
        public static qupath.lib.objects.classes.PathClass REGION;
    }
    public native void setColor(Integer p0);
}
