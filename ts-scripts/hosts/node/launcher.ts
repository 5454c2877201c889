// Starts the command from bytecode that the build left, which spares parsing it.
import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { CACHE, compileMain } from './compile-main.mjs';

const cache = path.join(__dirname, CACHE);
const script = compileMain(path.join(__dirname, 'main.js'), existsSync(cache) ? readFileSync(cache) : undefined);
(script.runInThisContext() as (load: unknown, folder: string) => void)(require, __dirname);
