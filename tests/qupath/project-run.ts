import path from 'node:path';
import { runGroovy } from '../support/qupath';
import { scratch } from '../support/samples';
import { PRELUDE } from './support';

const READ_BACK = `${PRELUDE}
def project = qupath.lib.projects.ProjectIO.loadProject(new File(input.project), BufferedImage)
report([classes: project.pathClasses.findAll { it.name }, images: project.imageList.collect { entry ->
  def data = entry.readImageData()
  [status: entry.metadata['Multipass'], cells: data.hierarchy.cellObjects.size(), classes: classesOf(data),
    names: data.hierarchy.cellObjects*.pathClass,
    fields: data.hierarchy.rootObject.childObjects*.name.sort(), step: data.historyWorkflow.lastStep?.script]
}])
`;

/** Makes a project of files and sparse images, runs a script over it with `--save`, and reopens it. */
export function runOverProject(sources, script, setUp = '') {
  const project = path.join(scratch(), 'project/project.qpproj');
  const create = `def project = projectOf(input.project, input.sources.collect { it instanceof List ? sparseOf(it) : it })`;
  runGroovy(`${PRELUDE}${create}\n${setUp}`, { input: { project, sources } });
  const { output } = runGroovy(`import qupath.ext.multipass.Multipass\n${script}`, { project, save: true });
  return { output, ...runGroovy(READ_BACK, { input: { project } }).result };
}

export const MERGE = 'Multipass.builder().build().merge(getCurrentImageData())';
