import { setFlagsFromString } from 'node:v8';

const CHEAP_COMPILING = '--no-turbo-inlining';
const RARE_COLLECTIONS = '--initial-old-space-size=48 --min-semi-space-size=8 --max-semi-space-size=8';
/** Later versions have a cheaper compiler for warm code, and lack this flag. */
const LATE_COMPILING = process.versions.node.startsWith('20.') ? '--interrupt-budget=500000' : '';

let tunedForThreads = false;

/**
 * A field's objects all die together, and at each full collection V8 drops the optimised code that knew them. With its
 * defaults it does so once a field, and spends as long compiling as merging. A lone field leaves a core free for that,
 * and threads do not. The flags hold for the whole process, so the API leaves them alone.
 */
export function tuneV8(fieldCount: number): void {
  // never while threads run
  if (tunedForThreads) return;
  tunedForThreads = fieldCount > 1;
  // once flags have changed, Node must compile its own modules anew, so those behind these streams come first
  void [process.stdout, process.stderr];
  setFlagsFromString(tunedForThreads ? `${CHEAP_COMPILING} ${RARE_COLLECTIONS} ${LATE_COMPILING}` : CHEAP_COMPILING);
}
