// Written by `npm run signatures`.
package qupath.lib.objects;

public class TMACoreObject extends qupath.lib.objects.PathROIObject implements qupath.lib.objects.MetadataStore {
    private TMACoreObject() { }
    public native String getCaseID();
    public native boolean isMissing();
    public native void readExternal(java.io.ObjectInput p0) throws java.io.IOException, ClassNotFoundException;
    public native void writeExternal(java.io.ObjectOutput p0) throws java.io.IOException;
}
