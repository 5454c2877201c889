export type Numbers = Int32Array | Uint32Array | Float64Array;

/** Distinct items are numbered from 0 in order of appearance. `firsts` holds where each first appears. */
export interface Groups {
  codes: Int32Array;
  firsts: Int32Array;
}

export interface Extent {
  /** Of all that are not NaN; with none, Infinity and -Infinity. */
  least: number;
  most: number;
  /** Every one is a whole number, so none is NaN. */
  whole: boolean;
  /** Every one is above the one before. */
  rising: boolean;
}

/** Whole columns at a time. `base/vectors.ts` builds on these. */
export interface VectorPrimitives {
  repeat(value: number, count: number): Int32Array;
  /** 0, `step`, twice that, and so on. The step is 1 unless given. */
  sequence(count: number, step?: number): Int32Array;
  /** `values[indexes[i]]`, or -1 for the index -1. */
  pick(values: Int32Array, indexes: Int32Array): Int32Array;
  /** A copy of `values` with `changes[i]` at `indexes[i]`. */
  place(values: Int32Array, indexes: Int32Array, changes: Int32Array): Int32Array;
  /** The indexes of the values from `least` to `most`, both included. Either may be infinite. */
  between(values: Int32Array, least: number, most: number): Int32Array;
  /** `a[i] + factor * b[i]`, cut to 32 bits. */
  add(a: Int32Array, b: Int32Array, factor: number): Int32Array;
  /** For each value, the sum of those before it. */
  accumulate(values: Int32Array): Int32Array;
  /** How often each of 0 to `size - 1` occurs. There is no other code. */
  countCodes(codes: Int32Array, size: number): Int32Array;
  groupPairs(a: Int32Array, b: Int32Array): Groups;
  /** For each wanted value, the last index of `sorted` that holds no more than it, or -1. */
  search(sorted: Uint32Array, wanted: Uint32Array): Int32Array;

  measureNumbers(values: Float64Array): Extent;
  /** The indexes of the NaNs. */
  findMissing(values: Float64Array): Int32Array;
  /** `Math.round((values[i] - origin) / unit)`, but never -0. */
  roundNumbers(values: Float64Array, origin: number, unit: number): Float64Array;
  scaleNumbers(values: Float64Array, factor: number): Float64Array;
  /** The low 32 bits of whole numbers below 2 ** 32 in size. */
  toIntegers(values: Float64Array): Int32Array;
}
