import type { Host } from '../base/host';
import { InputError } from '../base/problems';
import { words } from '../base/text';
import { TableText } from './table-text';

/** The fields that a table's rows say they are from, in lower case. None if it does not say, or cannot be read. */
export function fieldsNamedIn(host: Host, path: string): string[] {
  try {
    const table = TableText.read(host, path, () => undefined);
    const names = table.header.map(words);
    for (const column of [names.indexOf('annotation id'), names.indexOf('sample name')].filter((i) => i >= 0)) {
      const named = table.texts(column).values.filter((name) => name !== '');
      if (named.length > 0) return named.map((name) => name.replace(/\.(im3|qptiff|tiff?)$/i, '').toLowerCase());
    }
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  return [];
}
