/*
 * Writes summary.tsv in the project's folder: cells, percentages and densities for each image, annotation and
 * TMA core, with totals for each slide and the project. It counts the objects as they are now.
 * Run it once. Under Run for project, it waits for the last image.
 */
import qupath.ext.multipass.summary.Summaries
import qupath.lib.scripting.ScriptAttributes

if (getProject() == null) {
    throw new IllegalStateException('Open a project first.')
}
if (getProperty(ScriptAttributes.BATCH_LAST)) {
    def path = buildPathInProject('summary.tsv')
    Summaries.exportProject(getProject(), path)
    println "Wrote ${path}"
}
