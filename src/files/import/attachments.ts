// In the bulk-upload layout each stream has files of events, metadata and tags, whose names end in its id.
import { needsExactNumbers, readBatch } from '../../engine/store/batch';
import { emptySeries } from '../../engine/store/stream-layout';
import type { Stream } from '../../engine/store/records';
import type { Series } from '../../engine/store/series';
import { amendStream, readMetadata, readTags } from '../../engine/store/stream-writes';
import { isList } from '../../model/json';
import { counted } from '../../model/text';
import { stemOf } from '../staging/input';
import { jsonPieces } from './json-pieces';
import type { Stage } from '../staging/stage';

export const USUAL_PREFIX = /^sds(stream)?(data|metadata|meta|tags|tag)/i;

/** The stream whose id the file's name ends in: what follows the usual prefix, else the longest that fits. */
export function streamOfFile(stage: Stage, file: string): Stream | undefined {
  const stem = stemOf(file);
  const prefixes = [/^sds(stream)?(data|meta|tag)/i, USUAL_PREFIX].map((prefix) => prefix.exec(stem)?.[0].length ?? 0);
  for (const start of [...prefixes, ...Array.from(stem, (_, i) => i)]) {
    // After a letter, a very short id is more likely the end of a word.
    const isShort = stem.length - start < 3;
    const followsLetter = /\p{L}/u.test(stem[start - 1] ?? '');
    const isNamedAsAttachment = prefixes.includes(start) || /data|meta|tag/i.test(stem);
    if (isShort && followsLetter && !isNamedAsAttachment) continue;
    const stream = stage.stream(stem.slice(start));
    if (stream) return stream;
  }
  return undefined;
}

/** A smaller file is read in no time anyway, and does not load the reader of uniform events. */
const LARGE_BYTES = 1_000_000;

function stageEvents(stage: Stage, stream: Stream, file: string, events: Series): void {
  const { series, repeated } = events.sorted();
  if (repeated.length) {
    stage.notes.push(`${file}: ${counted(repeated.length, 'event')} with a repeated index gave way to a later one.`);
  }
  stream.series.absorb(series);
}

function* stageAnyJson(stage: Stage, stream: Stream, file: string, bytes: Uint8Array): Generator<number, void> {
  const { Id } = stream.definition;
  const into = emptySeries(stream.layout);
  for (const { value, share } of jsonPieces(bytes, needsExactNumbers(stream.layout))) {
    if (!isList(value)) return amendStream(stage.namespace, Id, { metadata: readMetadata(value) });
    if (!into.length && typeof value[0] === 'string')
      return amendStream(stage.namespace, Id, { tags: readTags(value) });
    if (!into.length) into.reserve(Math.ceil(value.length / share));
    readBatch(value, stream.layout, { into });
    yield share;
  }
  stageEvents(stage, stream, file, into);
}

/** The work that stages a file as the stream's metadata, tags or events, whichever its JSON is. It yields its progress. */
export async function attachmentWork(stage: Stage, stream: Stream, file: string, bytes: Uint8Array) {
  const quick = bytes.length > LARGE_BYTES ? await import('./uniform-events') : undefined;
  return (function* (): Generator<number, void> {
    const events = quick && (yield* quick.readUniformEvents(bytes, stream.layout));
    if (events) stageEvents(stage, stream, file, events);
    else yield* stageAnyJson(stage, stream, file, bytes);
  })();
}
