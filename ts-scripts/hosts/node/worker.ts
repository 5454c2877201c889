import { parentPort } from 'node:worker_threads';
import { runFieldTask, type FieldTask } from '../../results/field-task';
import type { Job } from '../../results/job';
import { nodeHost } from './node-host';

parentPort?.on('message', async ([job, task]: [Job, FieldTask]) => {
  parentPort?.postMessage(await runFieldTask(nodeHost, job, task));
});
