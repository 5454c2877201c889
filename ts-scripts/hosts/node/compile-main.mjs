import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';

/** Bytecode is safe only in the Node that made it. */
export const CACHE = `main-${process.version}-${process.platform}-${process.arch}.cache`;

/**
 * The build and the launcher must compile the very same text.
 * @param {string} filename
 * @param {Buffer} [cachedData]
 */
export function compileMain(filename, cachedData) {
  return new Script(`(function (require, __dirname) {${readFileSync(filename, 'utf8')}\n})`, { filename, cachedData });
}
