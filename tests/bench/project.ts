import { hasQuPath } from '../support/qupath';
import { NEEDS_QUPATH, raceJars } from './support/cold-qupath';

const FIELDS = 20;

// each build's dialog calls these classes, which are no part of the scripting interface
const SCRIPT = `
def type = { this.class.classLoader.loadClass('qupath.ext.multipass.' + it) }
def asEarlierDialog = {
  def follower = { text, fraction -> }.asType(type('ui.Follower'))
  def options = { informData ->
    type('image.Options').newInstance(informData, input.config, null, null, null, null, null, false,
      type('image.Options$TissueRegions').FIELD, false, true, null)
  }
  def project = type('ui.NewProject').create(new File(input.folder), options(input.informData), follower).project()
  def outcomes = type('ui.Batch').newInstance(type('ui.Target').allOf(project), options(null), follower).run([])
  [project, outcomes]
}
def asDialog = {
  def choice = type('bridge.ProjectChoice').of().folder(input.folder).isOpen(false).perField(input.perField)
  def request = type('bridge.ImageRequest').of().withInformData(input.informData).withConfig(input.config)
  def follower = { text, fraction -> }.asType(type('batch.Follower'))
  def made = type('batch.NewProject').newInstance(null, choice, type('image.Options').newInstance(request, null), follower).run()
  [made.project(), made.batch().outcomes]
}
int made = 0
def taken = seconds {
  def (project, outcomes) = input.isEarlier ? asEarlierDialog() : asDialog()
  // a stitched image has a cell of two overlapping fields once
  made = outcomes.sum { input.perField ? it.result().cellCount() : it.result().fields().count { !it.errors() } }
  qupath.ext.multipass.summary.Summaries.exportProject(project, new File(input.folder, 'summary.tsv'))
}
report([seconds: taken, made: made])
`;

/** What the dialog does with an export's folder. The earlier build could only make an image of each field. */
export default async function project({ slide, scratch, repeats, notes }) {
  if (!hasQuPath) {
    notes.add(NEEDS_QUPATH);
    return [];
  }
  const { informData, config } = await slide(FIELDS);
  const row = (work, perField) =>
    raceJars(work, 0.5, SCRIPT, repeats, (which) => ({
      input: { informData, config, perField, folder: scratch(), isEarlier: which === 'before' },
    }));
  return [
    row(`From a cold start to a saved project of ${FIELDS} full fields, an image each, with its summary`, true),
    row('The same, with the fields stitched into one image', false),
  ];
}
