import { setFlagsFromString } from 'node:v8';

const FLAGS = [
  '--initial-old-space-size=48',
  '--min-semi-space-size=8',
  '--max-semi-space-size=8',
  '--no-turbo-inlining',
  // Node 20 optimises too eagerly. Later versions have a cheaper compiler for that, and lack this flag.
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=500000'] : []),
];

/**
 * A field's objects all die together, and at each full collection V8 drops the optimised code that knew them. With its
 * defaults it does so once a field, and spends as long compiling as merging. These settings make such collections rare
 * in threads that start later, and compiling cheap. They hold for the whole process, so the API leaves them alone.
 */
export function tuneV8(): void {
  // once flags have changed, Node must compile its own modules anew, so those behind these streams come first
  void [process.stdout, process.stderr];
  setFlagsFromString(FLAGS.join(' '));
}
