// Simulates a share, in each thread of a Node process that has this in NODE_OPTIONS. Every file operation within
// SHARE_FOLDER takes SHARE_MS, and adds a line to SHARE_LOG: its name, its path, and the bytes that it read.
const fs = require('node:fs');
const path = require('node:path');

const { SHARE_FOLDER, SHARE_LOG, SHARE_MS } = process.env;
const share = path.resolve(SHARE_FOLDER);
const log = fs.openSync(SHARE_LOG, 'a');
const { writeSync } = fs;
const pause = new Int32Array(new SharedArrayBuffer(4));

const SIMPLE = 'stat lstat exists realpath readdir mkdir rename unlink open read write fdatasync close'.split(' ');
const stepsOf = (whole, file) => (typeof file === 'number' ? [whole] : ['open', whole, 'close']);
const OPERATIONS = {
  ...Object.fromEntries(SIMPLE.map((name) => [name, () => [name]])),
  readFile: (file) => stepsOf('read', file),
  writeFile: (file) => stepsOf('write', file),
  appendFile: (file) => stepsOf('write', file),
};

const opened = new Map();
let isInside = false;

for (const [name, steps] of Object.entries(OPERATIONS)) {
  const real = fs[`${name}Sync`];
  const slow = (target, ...rest) => {
    const file = typeof target === 'number' ? opened.get(target) : path.resolve(String(target));
    if (isInside || !file?.startsWith(share)) return real(target, ...rest);
    let result;
    try {
      isInside = true;
      result = real(target, ...rest);
      if (name === 'open') opened.set(result, file);
      if (name === 'close') opened.delete(target);
      return result;
    } finally {
      isInside = false;
      for (const step of steps(target)) {
        writeSync(log, `${step}\t${file}\t${step === 'read' ? (result?.length ?? result ?? 0) : 0}\n`);
        Atomics.wait(pause, 0, 0, Number(SHARE_MS));
      }
    }
  };
  fs[`${name}Sync`] = Object.assign(slow, real);
}
