import { isMerged } from '../../../results/run-record';
import { mergeSlide } from '../../../results/slide';
import { nodeHost } from '../node-host';
import { printProblems } from '../print';
import { EXIT, type Arguments } from '../usage';

export async function run(given: Arguments): Promise<number> {
  const request = {
    informData: given.operand,
    config: given.text('config'),
    out: given.text('out'),
    sample: given.text('sample'),
    logPrefix: given.text('log-prefix'),
    radius: given.number('radius'),
    pixelSize: given.number('pixel-size'),
    geojson: given.flag('geojson'),
    force: given.flag('force'),
  };
  const result = await mergeSlide(nodeHost, request, {
    onField: ({ record }) => {
      printProblems('warning', record.warnings);
      if (!isMerged(record)) printProblems('error', record.errors, `${record.name} failed`);
    },
  });
  printProblems('warning', result.warnings);
  const merged = result.fields.filter(isMerged);
  const counts = new Map<string, number>();
  for (const { name, cells } of merged.flatMap((field) => field.phenotypes))
    counts.set(name, (counts.get(name) ?? 0) + cells);
  for (const [name, cells] of counts) console.log(`${name}\t${cells}`);
  console.log(`Merged ${merged.length} of ${result.fields.length} fields into ${result.out}`);
  return merged.length === result.fields.length ? EXIT.done : EXIT.someFailed;
}
