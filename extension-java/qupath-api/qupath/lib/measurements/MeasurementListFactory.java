// Written by `npm run signatures`.
package qupath.lib.measurements;

public class MeasurementListFactory {
    private MeasurementListFactory() { }
    public static native qupath.lib.measurements.MeasurementList createMeasurementList(int p0, qupath.lib.measurements.MeasurementList.MeasurementListType p1);
}
