// Written by `npm run signatures`.
package qupath.lib.plugins.workflow;

public class DefaultScriptableWorkflowStep implements qupath.lib.plugins.workflow.ScriptableWorkflowStep {
    public DefaultScriptableWorkflowStep(String p0, String p1) { }
}
