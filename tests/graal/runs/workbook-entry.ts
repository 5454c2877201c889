import { listCells } from '../../../ts-scripts/count/counted-cells';
import { writeWorkbookAndCharts } from '../../../ts-scripts/qc/report/spatial/write-figures';
import { openStoredRun } from '../../../ts-scripts/qc/stored-run';
import { storedSlides } from '../../../ts-scripts/run/stored-cells';
import { markKinds } from '../../../ts-scripts/spatial/populations';

export { host } from '../../../ts-scripts/hosts/qupath/engine/java-host';

/** Writes the workbook and the charts of tables that came as JSON. */
export function write(host, request, results, folder) {
  const run = openStoredRun(host, request);
  const [slide] = storedSlides(host, run.job, run.record);
  const cells = listCells(host.primitives, slide);
  const [x, y] = ['x', 'y'].map((axis) =>
    Float64Array.from(cells[axis], (pixel, i) => (pixel + cells.fields[cells.field[i]].shift[axis]) / 2),
  );
  const holds = results.plan.populations.map((population) => markKinds(slide.panel, population, cells.kinds));
  const tables = JSON.parse(JSON.stringify(results.tables), (_, value) => value ?? NaN);
  writeWorkbookAndCharts(
    host,
    folder,
    [{ slide, analysis: { ...results, tables, cells, positions: { x, y }, holds } }],
    { run, warn: () => {} },
  );
}
