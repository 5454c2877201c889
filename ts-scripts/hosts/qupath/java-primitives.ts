import { MAX_ODD_TEXTS, type Labels, type NumberFindings, type Primitives } from '../../base/primitives';
import { engineClass, float64s, int32s, uint32s, uint8s, type JavaArray } from './java';

type Ints = JavaArray<'int'>;
/** A Java record of `int[]`s. */
type IntRecord<Name extends string> = Record<Name, () => Ints>;

interface NumberReader {
  parse(): JavaArray<'double'>;
  copy(rowCount: number): string;
  odd(most: number): Ints;
  firstPoint(): number;
  firstComma(): number;
}

const Numbers = engineClass<new (bytes: Uint8Array, spans: Int32Array) => NumberReader>('NumberPrimitives');

const fields = engineClass<{
  indexLines(
    ...given: Parameters<Primitives['indexLines']>
  ): IntRecord<'spans' | 'fieldCounts'> & { lastQuote(): number };
  locateFields(...given: Parameters<Primitives['locateFields']>): Ints;
  groupTexts(...given: Parameters<Primitives['groupTexts']>): IntRecord<'codes' | 'firsts'>;
}>('FieldPrimitives');

const images = engineClass<{
  measureLabels(width: number, labels: Labels, maxLabels: number): IntRecord<'labels' | 'boxes' | 'areas'> | null;
  cutMasks(widths: number[], images: Labels[], wanted: Uint32Array, boxes: Int32Array): JavaArray<'byte'>;
  encodeRuns(width: number, labels: Labels): IntRecord<'ends' | 'values'>;
}>('LabelPrimitives');

const masks = engineClass<{
  fillMasks(...given: Parameters<Primitives['fillMasks']>): IntRecord<'areas'> & { masks(): JavaArray<'byte'> };
  traceMasks(...given: Parameters<Primitives['traceMasks']>): IntRecord<'starts' | 'points'>;
}>('MaskPrimitives');

function findingsOf(reader: NumberReader): NumberFindings {
  return { odd: int32s(reader.odd(MAX_ODD_TEXTS)), firstPoint: reader.firstPoint(), firstComma: reader.firstComma() };
}

export const primitives: Primitives = {
  indexLines(bytes, separator, maxLines) {
    const lines = fields.indexLines(bytes, separator, maxLines);
    return { spans: int32s(lines.spans()), fieldCounts: int32s(lines.fieldCounts()), lastQuote: lines.lastQuote() };
  },
  locateFields: (...given) => int32s(fields.locateFields(...given)),
  parseNumbers(bytes, spans) {
    const reader = new Numbers(bytes, spans);
    return { values: float64s(reader.parse()), ...findingsOf(reader) };
  },
  copyNumbers(bytes, spans, rowCount) {
    const reader = new Numbers(bytes, spans);
    return { text: reader.copy(rowCount), ...findingsOf(reader) };
  },
  groupTexts(bytes, spans) {
    const groups = fields.groupTexts(bytes, spans);
    return { codes: int32s(groups.codes()), firsts: int32s(groups.firsts()) };
  },
  measureLabels({ width, labels }, maxLabels) {
    const bounds = images.measureLabels(width, labels, maxLabels);
    if (bounds === null) return undefined;
    return { labels: uint32s(bounds.labels()), boxes: int32s(bounds.boxes()), areas: int32s(bounds.areas()) };
  },
  cutMasks(layers, wanted, boxes) {
    const widths = layers.map(({ width }) => width);
    const pixels = layers.map(({ labels }) => labels);
    return uint8s(images.cutMasks(widths, pixels, wanted, boxes));
  },
  fillMasks(...given) {
    const filled = masks.fillMasks(...given);
    return { masks: uint8s(filled.masks()), areas: int32s(filled.areas()) };
  },
  traceMasks(...given) {
    const polygons = masks.traceMasks(...given);
    return { starts: int32s(polygons.starts()), points: int32s(polygons.points()) };
  },
  encodeRuns({ width, labels }) {
    const runs = images.encodeRuns(width, labels);
    return { ends: int32s(runs.ends()), values: uint32s(runs.values()) };
  },
};
