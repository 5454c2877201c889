// The least of Office Open XML that makes plain tables: text, numbers, a frozen header and filters.
import { memoized } from '../base/collections';
import type { Host } from '../base/host';
import { refusal } from '../base/problems';
import { formatCount } from '../base/text';
import { concat } from '../base/vectors';
import { zip } from '../panel/zip';

/** Undefined, NaN and `''` leave the cell empty. Text is never a formula or a number, whatever it looks like. */
export type SheetCell = string | number | undefined;

export interface Sheet {
  /** One of our own: at most 24 plain characters. */
  name: string;
  /** A column of figures shows `places` decimals, from 0 to 8, and keeps all that it is given. */
  columns: { name: string; places?: number }[];
  rows: SheetCell[][];
  /** How many columns stay in view at the left. */
  frozen: number;
}

/** What Excel can hold. */
const MOST = { rows: 1_048_576, columns: 16_384, characters: 32_767 };
const WIDTH = { least: 9, most: 48 };
const ROWS_A_PIECE = 20_000;

const MAIN = 'http://schemas.openxmlformats.org/spreadsheetml/2006/main';
const PACKAGE = 'http://schemas.openxmlformats.org/package/2006';
const RELATION = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
const TYPE = 'application/vnd.openxmlformats-officedocument.spreadsheetml';
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';

/** Places in the list of `STYLES`. Figures follow, by their decimals. */
const STYLE = { header: 1, text: 2, figure: 3 };
const DECIMALS = Array.from({ length: 9 }, (_, places) => (0).toFixed(places));
const list = (tag: string, items: string[]): string => `<${tag} count="${items.length}">${items.join('')}</${tag}>`;
const font = (weight: string): string => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
const fill = (pattern: string, colour = ''): string =>
  `<fill><patternFill patternType="${pattern}">${colour}</patternFill></fill>`;
const PLAIN = 'fontId="0" fillId="0" borderId="0"';
const style = (format: number): string => `<xf numFmtId="${format}" ${PLAIN} xfId="0" applyNumberFormat="1"/>`;
const STYLES = [
  list(
    'numFmts',
    DECIMALS.map((code, i) => `<numFmt numFmtId="${164 + i}" formatCode="${code}"/>`),
  ),
  list('fonts', [font(''), font('<b/>')]),
  list('fills', [fill('none'), fill('gray125'), fill('solid', '<fgColor rgb="FFDDE6F0"/>')]),
  list('borders', ['<border><left/><right/><top/><bottom/><diagonal/></border>']),
  list('cellStyleXfs', [`<xf numFmtId="0" ${PLAIN}/>`]),
  list('cellXfs', [
    style(0),
    '<xf numFmtId="49" fontId="1" fillId="2" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1" applyFill="1"' +
      ' applyAlignment="1"><alignment vertical="top" wrapText="1"/></xf>',
    // the format Text, so that a name stays one when its cell is edited
    style(49),
    ...DECIMALS.map((_, i) => style(164 + i)),
  ]),
  list('cellStyles', ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
].join('');

/** Excel reads `_x0041_` as `A`. That is also how it spells what XML cannot hold. */
function escaped(text: string): string {
  return text
    .slice(0, MOST.characters)
    .replace(
      /_(?=x[\da-fA-F]{4}_)|[^\t\n -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu,
      (sign) => `_x${sign.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}_`,
    )
    .replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
}

/** `A` for 0, `AA` for 26. */
function letterOf(column: number): string {
  return (column >= 26 ? letterOf(Math.floor(column / 26) - 1) : '') + String.fromCharCode(65 + (column % 26));
}

/** Rows that a sheet cannot hold go on in `Name (2)`, and so on. */
function splitSheet(sheet: Sheet, mostRows: number): Sheet[] {
  const each = mostRows - 1;
  return Array.from({ length: Math.ceil(sheet.rows.length / each) || 1 }, (_, i) => ({
    ...sheet,
    name: i === 0 ? sheet.name : `${sheet.name} (${i + 1})`,
    rows: sheet.rows.slice(i * each, (i + 1) * each),
  }));
}

function formatSheet(host: Host, { columns, rows, frozen }: Sheet, numberOf: (text: string) => number): Uint8Array {
  // Excel can do without a cell's address, but not every reader can
  const starts = columns.map((_, i) => `<c r="${letterOf(i)}`);
  const textEnd = (text: string, style: number): string => `" s="${style}" t="s"><v>${numberOf(text)}</v></c>`;
  const longest = columns.map(() => 0);
  const largest = columns.map(() => 0);
  const textEnds = columns.map((_, i) =>
    memoized((text: string) => {
      longest[i] = Math.max(longest[i], text.length);
      return textEnd(text, STYLE.text);
    }),
  );
  const figureStyles = columns.map(({ places = 0 }) => `" s="${STYLE.figure + places}"><v>`);

  // in pieces, as a string has a greatest length
  const pieces: Uint8Array[] = [];
  let piece = '';
  rows.forEach((row, r) => {
    const line = String(r + 2);
    piece += `<row r="${line}">`;
    for (let i = 0; i < columns.length; i++) {
      const cell = row[i];
      if (cell === '' || cell === undefined) continue;
      if (typeof cell === 'string') piece += starts[i] + line + textEnds[i](cell);
      else if (Number.isFinite(cell)) {
        if (cell > largest[i]) largest[i] = cell;
        piece += `${starts[i]}${line}${figureStyles[i]}${cell}</v></c>`;
      }
    }
    piece += '</row>';
    if ((r + 1) % ROWS_A_PIECE > 0) return;
    pieces.push(host.encode(piece));
    piece = '';
  });

  // a figure that does not fit shows as ####; a header wraps, beside its filter's button
  const widths = columns.map(({ name, places = 0 }, i) => {
    const content = Math.max(longest[i], largest[i].toFixed(places).length) + 2;
    const header = Math.max(name.length / 2, ...name.split(' ').map(({ length }) => length)) + 4;
    return Math.min(WIDTH.most, Math.ceil(Math.max(WIDTH.least, content, header)));
  });
  const lines = columns.some(({ name }, i) => name.length > 1.5 * (widths[i] - 2)) ? 3 : 2;
  const head = [
    `${DECLARATION}<worksheet xmlns="${MAIN}">`,
    `<dimension ref="A1:${letterOf(columns.length - 1)}${rows.length + 1}"/><sheetViews><sheetView workbookViewId="0">`,
    `<pane ${frozen > 0 ? `xSplit="${frozen}" activePane="bottomRight"` : 'activePane="bottomLeft"'} ySplit="1"`,
    ` topLeftCell="${letterOf(frozen)}2" state="frozen"/></sheetView></sheetViews><cols>`,
    ...widths.map((width, i) => `<col min="${i + 1}" max="${i + 1}" width="${width}" customWidth="1"/>`),
    `</cols><sheetData><row r="1" ht="${15 * lines + 2}" customHeight="1">`,
    ...columns.map(({ name }, i) => `${starts[i]}1${textEnd(name, STYLE.header)}`),
    '</row>',
  ];
  const foot = `</sheetData><autoFilter ref="A1:${letterOf(columns.length - 1)}${rows.length + 1}"/></worksheet>`;
  return concat(Uint8Array, [host.encode(head.join('')), ...pieces, host.encode(piece + foot)]);
}

function relations(targets: [type: string, target: string][]): string {
  const each = targets.map(
    ([type, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATION}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="${PACKAGE}/relationships">${each.join('')}</Relationships>`;
}

/** Excel keeps each filter's range under a hidden name too. */
function formatIndex(sheets: Sheet[]): string {
  const entries = sheets.map(({ name }, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  const filters = sheets.map(
    ({ name, columns, rows }, i) =>
      `<definedName name="_xlnm._FilterDatabase" localSheetId="${i}" hidden="1">` +
      `'${name}'!$A$1:$${letterOf(columns.length - 1)}$${rows.length + 1}</definedName>`,
  );
  return (
    `<workbook xmlns="${MAIN}" xmlns:r="${RELATION}"><bookViews><workbookView tabRatio="850"/></bookViews>` +
    `<sheets>${entries.join('')}</sheets><definedNames>${filters.join('')}</definedNames></workbook>`
  );
}

/** The bytes of an `.xlsx` file. `path` is for messages. */
export function formatXlsx(host: Host, path: string, given: Sheet[], mostRows = MOST.rows): Uint8Array {
  const wide = given.find(({ columns }) => columns.length > MOST.columns);
  if (wide) {
    const fault = `${wide.name} would have ${formatCount(wide.columns.length)} columns, more than Excel can show.`;
    throw refusal('workbook-too-wide', path, fault, 'Choose fewer populations.');
  }
  return zip(
    host,
    partsOf(
      host,
      given.flatMap((sheet) => splitSheet(sheet, mostRows)),
    ),
  );
}

function* partsOf(host: Host, sheets: Sheet[]): Generator<[name: string, content: Uint8Array]> {
  const part = (name: string, xml: string): [string, Uint8Array] => [name, host.encode(DECLARATION + xml)];
  const parts: [type: string, target: string][] = [
    ...sheets.map((_, i): [string, string] => ['worksheet', `worksheets/sheet${i + 1}.xml`]),
    ['styles', 'styles.xml'],
    ['sharedStrings', 'sharedStrings.xml'],
  ];
  const types = [['sheet.main', 'workbook.xml'], ...parts].map(
    ([type, target]) => `<Override PartName="/xl/${target}" ContentType="${TYPE}.${type}+xml"/>`,
  );
  yield part(
    '[Content_Types].xml',
    `<Types xmlns="${PACKAGE}/content-types"><Default Extension="xml" ContentType="application/xml"/>` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `${types.join('')}</Types>`,
  );
  yield part('_rels/.rels', relations([['officeDocument', 'xl/workbook.xml']]));
  yield part('xl/workbook.xml', formatIndex(sheets));
  yield part('xl/_rels/workbook.xml.rels', relations(parts));
  yield part('xl/styles.xml', `<styleSheet xmlns="${MAIN}">${STYLES}</styleSheet>`);
  const texts: string[] = [];
  const numberOf = memoized((text: string) => texts.push(`<si><t xml:space="preserve">${escaped(text)}</t></si>`) - 1);
  for (const [i, sheet] of sheets.entries()) yield [`xl/${parts[i][1]}`, formatSheet(host, sheet, numberOf)];
  yield part('xl/sharedStrings.xml', `<sst xmlns="${MAIN}">${texts.join('')}</sst>`);
}
