import { Fault } from '../../model/fault';

/** What `work` returns, or the fault that it raises. For routes that go on when one of their parts fails. */
export function attempt<T>(work: () => T): T | Fault {
  try {
    return work();
  } catch (error) {
    if (error instanceof Fault) return error;
    throw error;
  }
}
