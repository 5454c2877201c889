// Written by `npm run signatures`.
package qupath.lib.plugins.workflow;

public class Workflow implements java.io.Externalizable {
    private Workflow() { }
    public native void addStep(qupath.lib.plugins.workflow.WorkflowStep p0);
    public native void readExternal(java.io.ObjectInput p0) throws java.io.IOException, ClassNotFoundException;
    public native void writeExternal(java.io.ObjectOutput p0) throws java.io.IOException;
}
