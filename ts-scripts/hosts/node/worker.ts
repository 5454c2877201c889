import { parentPort } from 'node:worker_threads';
import type { FieldTask } from '../../results/field-task';
import type { Job } from '../../results/job';
import { runField } from './run-field';

parentPort?.on('message', async ([job, task]: [Job, FieldTask]) => {
  parentPort?.postMessage(await runField(job, task));
});
