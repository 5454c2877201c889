// Written by `npm run signatures`.
package qupath.lib.plugins.workflow;

public interface WorkflowListener {
}
