import { MAX_ODD_TEXTS, type NumberFindings, type Spans } from '../../../base/primitives';
import { inWorkspace, type Workspace } from '../workspace';
import { asBuffer } from './fields';

const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** Takes the fields that the kernels leave, being more than a few digits around a mark, and keeps the findings. */
class Findings {
  /** The first span with a point, and with a comma. The kernels write here too. */
  readonly firstMarks: Uint32Array;
  private readonly odd = new Map<string, number>();
  private readonly buffer: Buffer;

  constructor(
    space: Workspace,
    bytes: Uint8Array,
    private readonly spans: Spans,
  ) {
    this.buffer = asBuffer(bytes);
    this.firstMarks = space.allocate(Uint32Array, 2).fill(-1);
  }

  /** The number's text with a decimal point, or undefined. */
  numberAt(span: number): string | undefined {
    const text = this.buffer.toString('latin1', this.spans[2 * span], this.spans[2 * span + 1]);
    if (!NUMBER.test(text)) {
      if (span < (this.odd.get(text) ?? Infinity)) this.odd.set(text, span);
      return undefined;
    }
    if (text.includes('.') && span < this.firstMarks[0]) this.firstMarks[0] = span;
    if (text.includes(',') && span < this.firstMarks[1]) this.firstMarks[1] = span;
    return text.replace(',', '.');
  }

  result(): NumberFindings {
    const odd = Int32Array.from(this.odd.values()).sort().slice(0, MAX_ODD_TEXTS);
    return { odd, firstPoint: this.firstMarks[0] | 0, firstComma: this.firstMarks[1] | 0 };
  }
}

export function parseNumbers(bytes: Uint8Array, spans: Spans): NumberFindings & { values: Float64Array } {
  return inWorkspace((space) => {
    const values = space.allocate(Float64Array, spans.length / 2);
    const findings = new Findings(space, bytes, spans);
    space.takeOther = (span, to) => {
      values[span] = Number(findings.numberAt(span));
      return to;
    };
    const marks = findings.firstMarks.byteOffset;
    space.kernels.parseNumbers(space.put(bytes), space.put(spans), values.length, values.byteOffset, marks);
    return { values: space.keep(values), ...findings.result() };
  });
}

export function copyNumbers(bytes: Uint8Array, spans: Spans, rowCount: number): NumberFindings & { text: string } {
  return inWorkspace((space) => {
    const findings = new Findings(space, bytes, spans);
    const [text, spansAt] = [space.put(bytes), space.put(spans)];
    const count = spans.length / 2;
    // a field grows by at most its comma and two characters
    const out = asBuffer(space.allocate(Uint8Array, space.kernels.measureSpans(spansAt, count) + 3 * count));
    const start = out.byteOffset;
    space.takeOther = (span, to) => to + out.write(tidy(findings.numberAt(span) ?? ''), to - start, 'latin1');
    const end = space.kernels.copyNumbers(text, spansAt, count, rowCount, start, findings.firstMarks.byteOffset);
    return { text: out.toString('latin1', 0, end - start), ...findings.result() };
  });
}

function tidy(number: string): string {
  const text = number.replace(/^\+/, '').replace(/(?<=^-?)\./, '0.');
  return text.includes('.') && !/e/i.test(text) ? text.replace(/\.?0*$/, '') : text;
}
