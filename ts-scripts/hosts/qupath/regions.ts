import type { TissueRuns } from '../../results/census';

/** An area as triples of y, first x and end x (exclusive), in reading order. */
export type Rows = ArrayLike<number>;

export function intersectRows(a: Rows, b: Rows): number[] {
  const both: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    if (a[i] === b[j]) {
      const start = Math.max(a[i + 1], b[j + 1]);
      const end = Math.min(a[i + 2], b[j + 2]);
      if (start < end) both.push(a[i], start, end);
    }
    if (a[i] < b[j] || (a[i] === b[j] && a[i + 2] <= b[j + 2])) i += 3;
    else j += 3;
  }
  return both;
}

/** Tells whether the area holds a pixel. */
export function rowsTest(rows: Rows): (x: number, y: number) => boolean {
  const firsts = new Map<number, number>();
  for (let i = rows.length - 3; i >= 0; i -= 3) firsts.set(rows[i], i);
  return (x, y) => {
    for (let i = firsts.get(y) ?? rows.length; rows[i] === y; i += 3)
      if (x >= rows[i + 1] && x < rows[i + 2]) return true;
    return false;
  };
}

/** The area of each tissue class. */
export function tissueRows({ width, classes, lengths, values }: TissueRuns): number[][] {
  const rows = classes.map((): number[] => []);
  for (let run = 0, at = 0; run < lengths.length; at += lengths[run++]) {
    const x = at % width;
    rows[values[run]]?.push((at - x) / width, x, x + lengths[run]);
  }
  return rows;
}
