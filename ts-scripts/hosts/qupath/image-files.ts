import type { Host } from '../../base/host';
import { InputError } from '../../base/problems';
import { mergeSlide } from '../../results/slide';
import type { FieldOutcome } from './field-objects';
import type { ImagePlan } from './plan';

/** Writes MaSS's files for the image's fields, as the command line would. Returns the folder. */
export async function writeImageFiles(
  host: Host,
  { settings, fields }: ImagePlan,
  outcomes: FieldOutcome[],
  onField: () => void,
  shouldStop: () => boolean,
): Promise<string> {
  const { informData, config, options, request } = settings;
  const names = outcomes.map(({ index }) => fields[index].files.name);
  const slide = { informData, config, ...options, out: request.output, fields: names };
  const result = await mergeSlide(host, slide, { onField: () => onField(), shouldStop: () => shouldStop() });
  const merged = new Set(
    outcomes.filter(({ errors }) => errors.length === 0).map(({ index }) => fields[index].files.name),
  );
  const unwritten = result.fields.flatMap((field) =>
    field.outcome === 'failed' && merged.has(field.name) ? field.errors : [],
  );
  if (unwritten.length > 0) throw new InputError(unwritten);
  return result.out;
}
