// The workspace file: a zip with one manifest and the events' numbers in binary files. docs/formats.md describes it.
import type { SavedCell } from '../../engine/store/saved';
import type { CollectionName } from '../../engine/store/workspace';

export const FORMAT = 2;
/** Format 2 only adds to format 1, so one reader serves both. */
export const READABLE_FORMATS = [1, 2];
export const MANIFEST = 'data-view-designer.json';

/** Little-endian numbers, as many as the stream has events. */
export interface NumbersInFile {
  File: string;
  Offset: number;
  Type: 'float64' | 'uint16';
}

export interface EventsInFile {
  Count: number;
  Columns: (NumbersInFile | SavedCell[] | null)[];
}

export interface Manifest {
  Format: number;
  Namespaces: {
    Id: string;
    Records: Partial<Record<CollectionName, object[]>>;
    /** In the order of the streams. */
    Events: EventsInFile[];
  }[];
}
