// Written by `npm run signatures`.
package qupath.lib.plugins.workflow;

public interface ScriptableWorkflowStep extends qupath.lib.plugins.workflow.WorkflowStep {
}
