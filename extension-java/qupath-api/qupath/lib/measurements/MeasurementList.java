// Written by `npm run signatures`.
package qupath.lib.measurements;

public interface MeasurementList extends java.io.Serializable, AutoCloseable {
    default void close() { throw null; }
    java.util.List<String> getNames();
    void put(String p0, double p1);
    public static enum MeasurementListType {
        FLOAT;
    }
    void removeAll(String... p0);
}
