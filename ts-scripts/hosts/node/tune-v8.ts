import { setFlagsFromString } from 'node:v8';

let tuned = false;

/**
 * Most of a run is spent in the kernels, and V8's defaults spend more on optimising the JavaScript around them than
 * that repays. The flags hold for the whole process, so the API leaves them alone.
 */
export function tuneV8(): void {
  // never while threads run
  if (tuned) return;
  tuned = true;
  // once flags have changed, Node must compile its own modules anew, so those behind these streams come first
  void [process.stdout, process.stderr];
  setFlagsFromString('--no-turbo-inlining');
}
