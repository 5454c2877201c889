import { InputError, type Problem } from '../base/problems';

/** Adds a refusal's problems to `faults` and gives undefined, so that one run can list several. */
export function unlessRefused<T>(faults: Problem[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    faults.push(...error.problems);
    return undefined;
  }
}
