import { hasQuPath } from '../support/qupath';
import { filesEnding, NEEDS_QUPATH, raceJars } from './support/cold-qupath';

const SCRIPT = `
def data = getCurrentImageData()
if (input.inDialog) {
  // both dialogs plan the merge, as one does that then finds no field within its annotation
  def away = PathObjects.createAnnotationObject(ROIs.createRectangleROI(-9, -9, 1, 1, ImagePlane.defaultPlane))
  assert !builder().within([away]).build().merge(data).changedImage()
  if (input.rehearses) {
    def (bridge, request) = ['Bridge', 'ImageRequest'].collect { this.class.classLoader.loadClass('qupath.ext.multipass.bridge.' + it) }
    assert bridge.rehearse(input.informData, request.of().withConfig(input.config)) > 0
  }
}
def multipass = builder().build()
report([seconds: seconds { 5.times { multipass.merge(data) } }, made: data.hierarchy.cellObjects.size()])
`;

/** The first five merges after QuPath starts: from a script, and after the work that each build's dialog does. */
export default async function start({ slide, repeats, notes }) {
  if (!hasQuPath) {
    notes.add(NEEDS_QUPATH);
    return [];
  }
  const { informData, config } = await slide(1);
  const [image] = filesEnding(informData, '_component_data.tif');
  const row = (work, inDialog) =>
    raceJars(work, 0.6, SCRIPT, repeats, (which) => ({
      image,
      input: { informData, config, inDialog, rehearses: which === 'now' },
    }));
  return [
    row('Five merges of a full field in a QuPath that has just started', false),
    row('The same, after the work that the dialog does while it is read', true),
  ];
}
