import { checkSlide } from '../../../results/check';
import { nodeHost } from '../node-host';
import { printProblems } from '../print';
import { EXIT, type Arguments } from '../usage';

export async function run(given: Arguments): Promise<number> {
  const request = {
    informData: given.operand,
    config: given.text('config'),
    radius: given.number('radius'),
    pixelSize: given.number('pixel-size'),
  };
  const { errors, warnings, fields } = await checkSlide(nodeHost, request, {
    onField: (field) => {
      printProblems('warning', field.warnings);
      printProblems('error', field.errors, `${field.name} would fail`);
    },
  });
  printProblems('warning', warnings);
  printProblems('error', errors);
  if (errors.length > 0) return EXIT.notStarted;

  const sound = fields.filter((field) => field.errors.length === 0).length;
  const count = fields.reduce((sum, field) => sum + field.warnings.length, warnings.length);
  console.log(`${sound} of ${fields.length} fields can be merged, with ${count} warning${count === 1 ? '' : 's'}.`);
  return sound === fields.length ? EXIT.done : EXIT.someFailed;
}
