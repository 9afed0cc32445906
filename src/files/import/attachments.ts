// In the bulk-upload layout each stream has files of events, metadata and tags, whose names end in its id.
import { needsExactNumbers, readBatch } from '../../engine/store/batch';
import type { Stream } from '../../engine/store/records';
import { amendStream, readMetadata, readTags } from '../../engine/store/streams';
import { updateEvents } from '../../engine/store/writes';
import { isList, parseJson } from '../../model/json';
import { counted } from '../../model/text';
import { stemOf } from './input';
import type { Stage } from './stage';

export const USUAL_PREFIX = /^sds(stream)?(data|metadata|meta|tags|tag)/i;

/** The stream whose id the file's name ends in: what follows the usual prefix, else the longest that fits. */
export function streamOfFile(stage: Stage, file: string): Stream | undefined {
  const stem = stemOf(file);
  const prefixes = [/^sds(stream)?(data|meta|tag)/i, USUAL_PREFIX].map((prefix) => prefix.exec(stem)?.[0].length ?? 0);
  for (const start of [...prefixes, ...Array.from(stem, (_, i) => i)]) {
    // After a letter, a very short id is more likely the end of a word.
    if (
      !prefixes.includes(start) &&
      stem.length - start < 3 &&
      /\p{L}/u.test(stem[start - 1] ?? '') &&
      !/data|meta|tag/i.test(stem)
    )
      continue;
    const stream = stage.stream(stem.slice(start));
    if (stream) return stream;
  }
  return undefined;
}

export function stageAttachment(stage: Stage, stream: Stream, file: string, text: string): void {
  const { Id } = stream.definition;
  const value = parseJson(text, needsExactNumbers(stream.layout));
  if (!isList(value)) amendStream(stage.namespace, Id, { metadata: readMetadata(value) });
  else if (typeof value[0] === 'string') amendStream(stage.namespace, Id, { tags: readTags(value) });
  else {
    const { series, repeated } = readBatch(value, stream.layout).sorted();
    if (repeated.length) {
      stage.notes.push(`${file}: ${counted(repeated.length, 'event')} with a repeated index gave way to a later one.`);
    }
    updateEvents(stage.namespace, stream, series);
  }
}
