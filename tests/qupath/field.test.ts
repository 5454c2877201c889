import fs from 'node:fs';
import path from 'node:path';
import { describeQuPath, runGroovy } from '../support/qupath';
import { copySample, scratch } from '../support/samples';
import { componentFiles, expectedClasses, expectedRows, PRELUDE } from './support';

const SCRIPT = `${PRELUDE}
def out = [:]
def data = imageOf(input.image)
def hierarchy = data.hierarchy
def multipass = Multipass.builder().build()
def first = multipass.merge(data)
out.first = [status: first.status(), cells: first.cellCount(), counts: first.counts(), classes: classesOf(data)]
out.cells = hierarchy.cellObjects.collectEntries { cell ->
  [cell.measurementList.get('CellID') as int, [measurements: cell.measurements, body: cell.ROI.getArea(), nucleus: cell.nucleusROI?.getArea(),
    valid: cell.ROI.geometry.isValid(), parents: [cell.parent.pathClass, cell.parent.parent.pathClass, cell.parent.parent.name]]]
}
out.pixelSize = data.server.pixelCalibration.averagedPixelSizeMicrons
out.locked = hierarchy.annotationObjects*.locked.unique()
def dapi = data.server.readRegion(1, 0, 0, data.server.width, data.server.height).raster
out.dapiUnderNuclei = hierarchy.cellObjects.findAll { it.pathClass.baseClass.name != 'Tumor' }.take(30).collect { cell ->
  def roi = cell.nucleusROI, values = []
  for (int y = roi.boundsY; y < roi.boundsY + roi.boundsHeight; y++) for (int x = roi.boundsX; x < roi.boundsX + roi.boundsWidth; x++)
    if (roi.contains(x + 0.5, y + 0.5)) values << dapi.getSampleDouble(x, y, 0)
  [values.sum() / values.size(), cell.measurementList.get('DAPI: Nucleus: Mean')]
}
def colour = { name -> def rgb = getPathClass(name).color; [rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255] }
out.colours = ['CD8', 'Tumor', 'Other'].collect(colour)
out.story = qupath.ext.multipass.explain.Explain.story(data, hierarchy.cellObjects.find { it.pathClass.toString().startsWith('CD8: FoxP3') })

// the user's own objects, some of them below ours
def plane = ImagePlane.defaultPlane
def own = [PathObjects.createAnnotationObject(ROIs.createRectangleROI(20, 20, 100, 100, plane)),
  PathObjects.createAnnotationObject(ROIs.createEllipseROI(200, 100, 8, 8, plane)),
  PathObjects.createDetectionObject(ROIs.createEllipseROI(150, 150, 5, 5, plane), getPathClass('CD8'))]
hierarchy.addObjects(own)
hierarchy.setTMAGrid(PathObjectTools.createTMAGrid('1', 'A', true, 120, ImageRegion.createInstance(150, 50, 150, 150, 0, 0)))
own += hierarchy.TMAGrid.TMACoreList
hierarchy.resolveHierarchy()
def spot = PathObjects.createDetectionObject(ROIs.createEllipseROI(28, 5, 2, 2, plane))
hierarchy.addObjectBelowParent(hierarchy.cellObjects[0], spot, true)
own << spot
hierarchy.cellObjects[1].pathClass = getPathClass('Mine')
getPathClass('CD8').color = ColorTools.packRGB(1, 2, 3)
PathIO.writeImageData(new File(input.saved), data)
data = PathIO.readImageData(new File(input.saved))
out.reclassified = data.hierarchy.cellObjects.count { Marks.isReclassified(it) }
def oldIds = data.hierarchy.getAllObjects(false).findAll { Marks.kindOf(it) }*.ID
multipass.merge(data)
def after = data.hierarchy.getAllObjects(false)
out.second = [classes: classesOf(data), cells: data.hierarchy.cellObjects.size(), ours: after.count { Marks.kindOf(it) }, oursBefore: oldIds.size(),
  own: own*.ID.sort(), users: after.findAll { !Marks.kindOf(it) }*.ID.sort(), cd8: colour('CD8')]

// nothing below may change the image
def before = idsOf(data), steps = data.historyWorkflow.size()
out.cancelled = multipass.merge(data, [update: { a, b -> }, isCancelled: { true }] as Progress).status()
out.noExport = attempt { Multipass.builder().informData(input.saved + '-absent').build().merge(data) }
out.noConfig = attempt { Multipass.builder().config(input.saved + '-absent').build().merge(data) }
def table = new File(input.table), whole = table.bytes
table.bytes = Arrays.copyOf(whole, 100000)
def failed = multipass.merge(data)
table.bytes = whole
out.failed = [status: failed.status(), message: failed.message(), untouched: idsOf(data) == before && steps == data.historyWorkflow.size()]

def area = PathObjects.createAnnotationObject(ROIs.createRectangleROI(0, 0, 100, 240, plane))
Multipass.builder().meansOnly(true).nuclei(false).tissueRegions('none').within([area]).build().merge(data)
out.lean = [ids: classesOf(data).keySet()*.toString(), nuclei: data.hierarchy.cellObjects.count { it.nucleusROI }, names: data.hierarchy.cellObjects[0].measurementList.names,
  areas: data.hierarchy.annotationObjects.findAll { Marks.kindOf(it) }*.ROI*.getArea()]

Multipass.builder().informData(input.informData).config(input.config).radius(6).pixelSize(0.498).output(input.output).build().merge(data)
out.step = data.historyWorkflow.lastStep.script
new File(input.output).deleteDir()
def replayed = imageOf(input.image)
new GroovyShell(getClass().classLoader, new Binding(getCurrentImageData: { replayed })).evaluate(out.step)
out.replayed = classesOf(replayed)
report(out)
`;

describeQuPath.each(['tr-TR', 'de-DE'])('one field in QuPath under the locale %s', (locale) => {
  let sample, out, output;
  beforeAll(() => {
    const folder = path.join(scratch(), `it's "odd" $HOME \${x} #1 [a] Çİı é`);
    fs.mkdirSync(folder);
    sample = copySample('tiny', folder);
    const informData = path.join(sample, 'inform_data');
    const config = path.join(scratch(), 'back\\slash\\users.csv');
    fs.copyFileSync(path.join(sample, 'MergeConfig.csv'), config);
    output = path.join(folder, 'out\\u0041');
    const table = path.join(informData, 'Phenotyped/PD1/S14_1_[14000,52000]_cell_seg_data.txt');
    const input = {
      image: componentFiles(informData)[0],
      informData,
      config,
      output,
      table,
      saved: path.join(folder, 'x.qpdata'),
    };
    out = runGroovy(SCRIPT, { input, locale }).result;
  }, 600_000);

  test("the cells have the table's classes", () => {
    expect(out.first).toMatchObject({ status: 'merged', cells: 232, counts: { CD8: 13, FoxP3CD8: 7, Other: 99 } });
    expect(out.first.classes).toEqual(expectedClasses(sample));
  });

  test("measurements are the table's, and absent where it has none", () => {
    for (const row of expectedRows(sample)) {
      const { measurements } = out.cells[row.CellID];
      expect(measurements).toMatchObject({ CellNum: Number(row.CellNum), ExprPhenotype: Number(row.ExprPhenotype) });
      expect(measurements['CD8: Cell: Mean']).toBeCloseTo(Number(row.MeanEntireCell540), 4);
      expect(measurements['Tumor: Nucleus: Total']).toBeCloseTo(Number(row.TotalNucleus620), 2);
      expect('DAPI: Membrane: Mean' in measurements).toBe(row.MeanMembraneDAPI !== '');
      expect(Object.values(measurements)).not.toContain(-1);
    }
  });

  test('outlines enclose the pixels that inForm measured, with no shift', () => {
    for (const [id, { measurements, body, nucleus, valid }] of Object.entries(out.cells)) {
      expect(valid).toBe(true);
      expect(body).toBeGreaterThanOrEqual(nucleus);
      // some of these tumour cells have two nuclei, of which the larger is drawn
      if (out.first.classes[id].startsWith('Tumor')) continue;
      expect(nucleus * out.pixelSize ** 2).toBeCloseTo(measurements['Nucleus: Area µm^2'], 2);
    }
    for (const [fromPixels, fromTable] of out.dapiUnderNuclei) expect(fromPixels).toBeCloseTo(fromTable, 2);
  });

  test('cells lie in locked tissue regions, in their field', () => {
    const parents = new Set(Object.values(out.cells).map((cell) => cell.parents.join(' < ')));
    expect([...parents].sort()).toEqual(
      ['Stroma', 'Tumor'].map((name) => `Tissue: ${name} < Region* < S14_1_[14000,52000]`),
    );
    expect(out.locked).toEqual([true]);
  });

  test("colours are the config's, until the user changes one", () => {
    expect(out.colours.map(String)).toEqual(['255,255,0', '232,105,43', '112,132,158']);
    expect(out.second.cd8).toEqual([1, 2, 3]);
  });

  test('a cell tells its story', () => {
    expect(out.story).toMatch(/^Cell \d+ is FoxP3CD8/);
    expect(out.story).toMatch(/FoxP3 call \d+/);
  });

  test('after Resolve hierarchy, saving and reopening, a second run replaces its own objects alone', () => {
    expect(out.reclassified).toBe(1);
    expect(out.second).toMatchObject({ cells: 232, classes: expectedClasses(sample), ours: out.second.oursBefore });
    expect(out.second.users).toEqual(out.second.own);
    expect(out.second.users).toHaveLength(5);
  });

  test('a cancelled run, a missing path and a failed field leave the image as it was', () => {
    expect(out.cancelled).toBe('cancelled');
    expect([out.noExport.codes, out.noConfig.codes]).toEqual([['export-not-found'], ['file-missing']]);
    expect(out.failed).toMatchObject({ status: 'failed', untouched: true });
    expect(out.failed.message).toMatch(/PD1.*line \d+.*cut off/);
  });

  test('the lean options leave out totals, nuclei and cells elsewhere', () => {
    const inside = expectedRows(sample).filter((row) => row.CellXPos < 100);
    expect(out.lean.ids.sort()).toEqual(inside.map((row) => row.CellID).sort());
    expect(out.lean).toMatchObject({ nuclei: 0, areas: [100 * 240] });
    expect(out.lean.names.filter((name) => name.endsWith('Total'))).toEqual([]);
    expect(out.lean.names).toContain('CD8: Cell: Mean');
  });

  test('the workflow step repeats the merge, whatever is in its paths', () => {
    expect(out.step).toContain('.pixelSize(0.498)');
    expect(out.replayed).toEqual(expectedClasses(sample));
    expect(fs.readdirSync(path.join(output, 'Tables'))).toContain('S14_1_[14000,52000]_cleaned_phenotype_table.csv');
  });
});
