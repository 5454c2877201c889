import { dotted, withColumns } from '../sample';

const isNumber = (text) => /^-?\d+(\.\d+)?$/.test(text);
const withCommas = (table) => table.mapFields((text) => (/^-?\d/.test(text) ? text.replace('.', ',') : text));
/** The text of CD8's table, which leads the primary segmentation, and of Tumor's, which is alone in its own. */
const saved = (change) => (sample) => sample.edit(['CD8', 'Tumor'], (table) => change(table));
const cd8 = (change) => (sample) => sample.edit('CD8', change);
const utf16 = (text) => Buffer.from(text, 'utf16le');

function asR(table, separator = '\t') {
  table.header = dotted(table.header);
  table.mapFields((text) => (isNumber(text) ? String(Number(text)) : ['', '#N/A'].includes(text) ? 'NA' : text));
  return table.text({ separator, end: '\n', quote: (text) => !isNumber(text) && text !== 'NA' });
}

export const TEXT_CASES = [
  { name: 'decimal commas', make: saved(withCommas) },
  { name: 'a UTF-8 byte-order mark', make: saved((t) => (t.drop(/^(Path|Sample|Tissue)/), `\ufeff${t.text()}`)) },
  { name: 'UTF-16LE with a mark', make: saved((t) => utf16(`\ufeff${t.text()}`)) },
  { name: 'UTF-16LE without a mark', make: cd8((t) => utf16(t.text())) },
  { name: 'UTF-16BE', make: cd8((t) => utf16(`\ufeff${t.text()}`).swap16()) },
  {
    name: 'a Windows code page in columns that are not written',
    make: saved((t) => (t.set('Path', 'D:\\Müller\\Präparate'), Buffer.from(t.text(), 'latin1'))),
  },
  {
    name: 'a Slide ID in UTF-8',
    make: (s) => s.editAll((t) => t.set('Slide ID', 'Müller γ')),
    result: withColumns(/^SlideID$/, 'Müller γ'),
  },
  {
    name: 'a Slide ID in a code page',
    make: (s) => s.editAll((t) => (t.set('Slide ID', 'Müller'), Buffer.from(t.text(), 'latin1'))),
    warns: ['encoding-guessed'],
    result: withColumns(/^SlideID$/, 'Müller'),
  },
  {
    name: 'a quoted Slide ID in a code page',
    make: (s) => s.editAll((t) => (t.set('Slide ID', 'é,1'), Buffer.from(t.text({ separator: ',' }), 'latin1'))),
    warns: ['encoding-guessed'],
    result: withColumns(/^SlideID$/, 'é,1'),
  },
  { name: 'LF line ends', make: saved((t) => t.text({ end: '\n' })) },
  { name: 'CR line ends', make: cd8((t) => t.text({ end: '\r' })) },
  { name: 'doubled CRs', make: cd8((t) => t.text({ end: '\r\r\n' })) },
  { name: 'no final line end', make: saved((t) => t.text().slice(0, -2)) },
  { name: 'white space stripped from the end', make: saved((t) => t.text().trimEnd()) },
  { name: 'the final tab of each row trimmed', make: saved((t) => t.text().replaceAll('\t\r', '\r')) },
  { name: 'a final Ctrl-Z', make: cd8((t) => `${t.text()}\x1a`) },
  { name: 'a title above the header', make: cd8((t) => `Export of "S14"\r\n\r\n${t.text()}`) },
  { name: 'spaces around fields', make: cd8((t) => t.text({ separator: ' \t ' })) },
  {
    name: 'spaces before quoted fields',
    make: cd8((t) => t.text({ separator: ', ', quote: (text) => text.includes(',') })),
  },
  { name: 'empty lines', make: saved((t) => `${t.text().replace(/\r\n/g, '\r\n\r\n')}  \r\n`) },
  ...Object.entries({ separators: '', spaces: ' ', quotes: '""', NA: 'NA' }).map(([kind, field]) => ({
    name: `rows of only ${kind}`,
    make: cd8((t) => {
      const blank = t.header.map(() => field).join('\t');
      return `${t.text().replace('\r\n', `\r\n${blank}\r\n`)}${blank}\r\n`;
    }),
  })),
  {
    name: 're-saved by Excel',
    make: saved((t) => {
      t.mapFields((text) => (isNumber(text) ? String(Number(text)) : text.replace(' %', '%')));
      return t.text({ quote: (text) => text.includes(',') });
    }),
  },
  {
    name: 'line breaks within quotes, in a table of several megabytes',
    make: cd8(
      (t) => (t.set('Path', 'a note\r\n'.repeat(1500)), utf16(t.text({ quote: (text) => text.includes('\n') }))),
    ),
  },
  { name: 're-saved with commas', make: cd8((t) => t.text({ separator: ',' })) },
  {
    name: 're-saved by German Excel',
    make: (s) => s.editAll((t) => (withCommas(t), `sep=;\r\n${t.text({ separator: ';' }).replaceAll('#N/A', '#NV')}`)),
  },
  { name: 'commas as separator and as decimal mark', make: cd8((t) => (withCommas(t), t.text({ separator: ',' }))) },
  { name: 're-saved by R', make: (s) => s.editAll((t) => asR(t)) },
  {
    name: "R's row names without a header",
    make: cd8((t) => (t.add('x', (_, i) => `${i + 1}`), asR(t).replace('"x"\t', ''))),
  },
  { name: "R's write.csv", make: cd8((t) => (t.add('', (_, i) => `${i + 1}`), asR(t, ','))) },
  { name: 'numbers with an exponent', make: cd8((t) => t.set(/Nucleus DAPI Total/, (v) => Number(v).toExponential())) },
  { name: 'IDs and positions as 12.0', make: cd8((t) => t.set(/^Cell (ID|. Position)/, (v) => `${v}.0`)) },
  {
    name: 'a column that is #N/A until the last row',
    make: cd8((t) => t.set(/^Process Region ID/, (_, i) => (i < t.rows.length - 1 ? '#N/A' : 1))),
  },
  {
    name: 'cells without a cytoplasm',
    make: (s) => s.editAll((t) => t.set(/^Cytoplasm/, (_, i) => (i % 2 ? '#N/A' : ''))),
    result: (rows) => withColumns(/Cytoplasm(DAPI|5|6)/, '')(rows),
  },

  { name: 'an empty table', make: cd8(() => ''), refused: 'file-empty', says: 'CD8/' },
  { name: 'a table of zero bytes only', make: cd8(() => Buffer.alloc(4096)), refused: 'table-no-header', says: 'CD8/' },
  { name: 'no header', make: cd8((t) => t.text().replace(/.*\r\n/, '')), refused: 'table-no-header', says: 'CD8/' },
  {
    name: 'cut off within a row',
    make: (s) => s.cut(s.table('PD1'), 0.5),
    refused: 'table-cut-off',
    says: /PD1\/.*line \d+/,
  },
  {
    name: 'cut off within the last Slide ID',
    make: cd8((t) => (t.drop(/^TMA/), t.text().replace(/_1\t[^\t]*\t\r\n$/, ''))),
    refused: 'table-cut-off',
    says: 'line 249',
  },
  {
    name: 'UTF-16 cut off',
    make: cd8((t) => utf16(`\ufeff${t.text()}`).subarray(0, 90_001)),
    refused: 'text-damaged',
    says: 'CD8/',
  },
  {
    name: 'a row with a field too few',
    make: cd8((t) => void t.rows[4].splice(20, 1)),
    refused: 'table-row-length',
    says: 'line 6',
  },
  {
    name: 'a row with a field too many',
    make: cd8((t) => void t.rows[4].splice(20, 0, '1')),
    refused: 'table-row-length',
    says: 'line 6',
  },
  {
    name: 'a quote that is not closed',
    make: cd8((t) => t.set('Path', '"D:', 7)),
    refused: 'table-quotes',
    says: 'line 9',
  },
  {
    name: 'a number turned into a date',
    make: cd8((t) => t.set(/Nucleus DAPI Mean/, '08. Mär', 0)),
    refused: 'table-not-a-number',
    says: /line 2, column "Nucleus DAPI Mean.*"08\. Mär"/,
  },
  {
    name: 'thousands separators',
    make: cd8((t) => t.set(/DAPI Total/, (v) => v.replace(/(\d)(\d{3}\.)/, '$1,$2'))),
    refused: 'table-not-a-number',
    says: 'DAPI Total',
  },
  {
    name: 'both decimal marks',
    make: cd8((t) => t.set(/Nucleus DAPI Total/, '1,091', 0)),
    refused: 'table-mixed-decimals',
    says: 'line 2',
  },
  {
    name: 'a number too large to hold',
    make: cd8((t) => t.set(/Nucleus DAPI Total/, '1e999', 0)),
    refused: 'table-not-a-number',
    says: 'line 2',
  },
  {
    name: 'a negative area',
    make: cd8((t) => t.set('Entire Cell Area (pixels)', -5, 0)),
    refused: 'table-not-a-number',
    says: 'line 2',
  },
  { name: 'a repeated row', make: cd8((t) => void t.rows.push(t.rows[3])), refused: 'cell-id-twice', says: 'line 250' },
  { name: 'a missing ID', make: cd8((t) => t.set('Cell ID', '', 3)), refused: 'cell-id-invalid', says: 'line 5' },
  {
    name: 'an ID beyond 32 bits',
    make: cd8((t) => t.set('Cell ID', 2 ** 32, 3)),
    refused: 'cell-id-invalid',
    says: 'line 5',
  },
  {
    name: 'too many rows',
    make: cd8((t) => t.text() + '\n'.repeat(500_000)),
    refused: 'table-too-large',
    says: '500000 rows',
  },
];
