import fs from 'node:fs';
import path from 'node:path';
import { encodeTiff, simulateExport } from '../../ts-scripts/hosts/node/simulate';
import { describeQuPath, runGroovy } from '../support/qupath';
import { copySample, hasSharedData, scratch } from '../support/samples';
import { classOf, componentFiles, expectedClasses, PRELUDE, sparseParts } from './support';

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
function runOverProject(sources, script, setUp = '') {
  const project = path.join(scratch(), 'project/project.qpproj');
  const create = `def project = projectOf(input.project, input.sources.collect { it instanceof List ? sparseOf(it) : it })`;
  runGroovy(`${PRELUDE}${create}\n${setUp}`, { input: { project, sources } });
  const { output } = runGroovy(`import qupath.ext.multipass.Multipass\n${script}`, { project, save: true });
  return { output, ...runGroovy(READ_BACK, { input: { project } }).result };
}

const MERGE = 'Multipass.builder().build().merge(getCurrentImageData())';

describeQuPath('a project run, saved and reopened', () => {
  (hasSharedData ? test : test.skip)(
    "full-field and melanoma get their tables' classes",
    () => {
      const [full, melanoma] = ['full-field', 'melanoma'].map((name) => copySample(name));
      for (const name of ['MergeConfig_15.xlsx', 'MergeConfig_15_numbers.xlsx']) fs.rmSync(path.join(melanoma, name));
      const files = [full, melanoma].flatMap((sample) => componentFiles(path.join(sample, 'inform_data')));
      const { images } = runOverProject(files, MERGE);

      expect(images[0].cells).toBe(5893);
      expect(images[1].cells + images[2].cells).toBe(1181);
      expect(images.map(({ classes }) => classes)).toEqual([
        expectedClasses(full),
        expectedClasses(melanoma, 0),
        expectedClasses(melanoma, 1),
      ]);
      expect(images[0].step).toBe(
        'qupath.ext.multipass.Multipass.builder()\n    .build()\n    .merge(getCurrentImageData())',
      );
    },
    900_000,
  );

  test('each image finds its own slide, and one with no export is skipped', () => {
    const root = scratch();
    const [one, two, broken] = ['S1', 'S2', 'S3'].map((slide, i) =>
      simulateExport(path.join(root, slide), { slide, seed: i + 1, columns: 2 }),
    );
    fs.writeFileSync(path.join(broken.informData, `Phenotyped/CD8/${broken.fields[0].name}_cell_seg_data.txt`), '');
    const stain = path.join(root, 'S1', 'S1_HE.tif');
    fs.writeFileSync(stain, encodeTiff([{ width: 64, height: 64, pixels: new Uint8Array(64 * 64) }]));
    const sources = [
      sparseParts(one),
      sparseParts(two),
      stain,
      sparseParts(broken),
      componentFiles(broken.informData)[0],
    ];
    const setUp = `project.pathClasses = [getPathClass('Mine'), getPathClass('Tumor')]; project.syncChanges()`;
    const { images, classes, output } = runOverProject(sources, MERGE, setUp);

    expect(images.map(({ status }) => status)).toEqual(['merged', 'merged', 'skipped', 'partial', 'failed']);
    const trueClasses = ({ cells }) => cells.map((cell) => classOf(cell.phenotype, cell.expression)).sort();
    expect(trueClasses(one)).not.toEqual(trueClasses(two));
    expect([images[0].names.sort(), images[1].names.sort()]).toEqual([trueClasses(one), trueClasses(two)]);
    const counts = [one.cells.length, two.cells.length, 0, broken.cellsIn(broken.fields[1]).length, 0];
    expect(images.map(({ cells }) => cells)).toEqual(counts);
    expect(images[1].fields).toEqual(two.fields.map(({ name }) => name));
    expect(images[3].fields).toEqual([`${broken.fields[0].name} (failed)`, broken.fields[1].name]);
    expect(output).toContain('No inForm export for this image');
    expect(classes.filter((name) => !name.includes(':'))).toEqual(['Mine', 'CD8', 'FoxP3', 'Tumor', 'CD163', 'Other']);
  }, 900_000);
});
