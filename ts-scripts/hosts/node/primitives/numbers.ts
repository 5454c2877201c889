import { MAX_ODD_TEXTS, type NumberFindings, type Spans } from '../../../base/primitives';
import { asBuffer } from './fields';

const LF = 10;
const COMMA = 44;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

// up to this length the digits and their power of ten are exact, so one division rounds correctly
const EXACT_LENGTH = 15;
const POWERS = Array.from({ length: EXACT_LENGTH + 1 }, (_, power) => Number(`1e${power}`));

/** Takes the fields that are more than digits around a mark, and keeps the findings. */
class Findings {
  private firstPoint = -1;
  private firstComma = -1;
  private readonly odd = new Map<string, number>();
  private readonly buffer: Buffer;

  constructor(
    bytes: Uint8Array,
    private readonly spans: Spans,
  ) {
    this.buffer = asBuffer(bytes);
  }

  noteMark(mark: number, span: number): void {
    if (mark === POINT) {
      if (this.firstPoint < 0 || span < this.firstPoint) this.firstPoint = span;
    } else if (this.firstComma < 0 || span < this.firstComma) this.firstComma = span;
  }

  /** The number's text with a decimal point, or undefined. */
  numberAt(span: number): string | undefined {
    const text = this.buffer.toString('latin1', this.spans[2 * span], this.spans[2 * span + 1]);
    if (!NUMBER.test(text)) {
      if (span < (this.odd.get(text) ?? Infinity)) this.odd.set(text, span);
      return undefined;
    }
    if (text.includes('.')) this.noteMark(POINT, span);
    if (text.includes(',')) this.noteMark(COMMA, span);
    return text.replace(',', '.');
  }

  result(): NumberFindings {
    const odd = Int32Array.from(this.odd.values()).sort().slice(0, MAX_ODD_TEXTS);
    return { odd, firstPoint: this.firstPoint, firstComma: this.firstComma };
  }
}

export function parseNumbers(bytes: Uint8Array, spans: Spans): NumberFindings & { values: Float64Array } {
  const findings = new Findings(bytes, spans);
  const values = new Float64Array(spans.length / 2);
  for (let i = 0; i < values.length; i++) {
    const start = spans[2 * i];
    const end = spans[2 * i + 1];
    let digits = 0;
    let mark = -1;
    let at = start;
    for (; at < end; at++) {
      const byte = bytes[at];
      if (byte >= ZERO && byte <= ZERO + 9) digits = digits * 10 + (byte - ZERO);
      else if ((byte === POINT || byte === COMMA) && mark < 0 && at > start) mark = at;
      else break;
    }
    if (start === end) values[i] = NaN;
    else if (at < end || end - start > EXACT_LENGTH) values[i] = Number(findings.numberAt(i));
    else if (mark < 0) values[i] = digits;
    else {
      findings.noteMark(bytes[mark], i);
      values[i] = digits / POWERS[end - mark - 1];
    }
  }
  return { values, ...findings.result() };
}

export function copyNumbers(bytes: Uint8Array, spans: Spans, rowCount: number): NumberFindings & { text: string } {
  const findings = new Findings(bytes, spans);
  const count = spans.length / 2;
  let room = 3 * count;
  for (let i = 0; i < spans.length; i += 2) room += spans[i + 1] - spans[i];
  const out = Buffer.allocUnsafe(room);
  let to = 0;
  for (let row = 0; row < rowCount && count > 0; row++) {
    for (let i = row; i < count; i += rowCount) {
      const start = spans[2 * i];
      const end = spans[2 * i + 1];
      const begin = to;
      let mark = -1;
      let at = start;
      for (; at < end; at++) {
        const byte = bytes[at];
        if (byte >= ZERO && byte <= ZERO + 9) out[to++] = byte;
        else if ((byte === POINT || byte === COMMA) && mark < 0 && at > start) {
          mark = at;
          out[to++] = POINT;
        } else break;
      }
      if (start < 0) {
        out[to++] = MINUS;
        out[to++] = ZERO + 1;
      } else if (at < end) {
        to = begin + out.write(tidy(findings.numberAt(i) ?? ''), begin, 'latin1');
      } else if (mark >= 0) {
        findings.noteMark(bytes[mark], i);
        while (out[to - 1] === ZERO) to--;
        if (out[to - 1] === POINT) to--;
      }
      out[to++] = COMMA;
    }
    out[to - 1] = LF;
  }
  return { text: out.toString('latin1', 0, to), ...findings.result() };
}

function tidy(number: string): string {
  const text = number.replace(/^\+/, '').replace(/(?<=^-?)\./, '0.');
  return text.includes('.') && !/e/i.test(text) ? text.replace(/\.?0*$/, '') : text;
}
