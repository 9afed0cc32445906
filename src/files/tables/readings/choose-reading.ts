// Proposes readings, the likeliest first, and takes the first that is plausible.
import { Fault } from '../../../model/fault';
import type { Job } from '../../staging/input';
import type { Table } from '../cells/table';
import { measuredColumns } from '../layouts/arrangement';
import { proposeLayouts } from '../layouts/layouts';
import { proposeIndexes } from '../times/indexes';
import { notATable } from '../words/question';
import { doubtAbout } from './doubts';
import { type Circumstances, type Reading, readingOf } from './reading';

/** Where no reading is plausible, it is the likeliest, with what speaks against it. */
export interface Choice {
  reading: Reading;
  doubt?: Fault;
}

export async function chooseReading(table: Table, circumstances: Circumstances, job: Job): Promise<Choice> {
  let likeliest: Choice | undefined;
  try {
    await job.step('Reading times', 0.82);
    for (const index of proposeIndexes(table, circumstances.followed?.Shown.DateOrder)) {
      await job.step('Finding the layout', 0.86);
      for (const arrangement of proposeLayouts(table, index)) {
        if (!measuredColumns(arrangement.roles).length) throw notATable('it has no column of values');
        await job.step('Checking the reading', 0.9);
        const reading = readingOf(table, index, arrangement, circumstances);
        const doubt = doubtAbout(reading);
        if (!doubt) return { reading };
        likeliest ??= { reading, doubt };
      }
    }
  } catch (error) {
    // What is wrong with a less likely reading says nothing about the file.
    if (!likeliest || !(error instanceof Fault)) throw error;
  }
  if (likeliest) return likeliest;
  throw notATable(
    'no column has times, or numbers that could be an index',
    'Name the column that is the index: --column NAME=time.',
  );
}
