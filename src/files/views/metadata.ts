import type { Stream } from '../../engine/store/records';
import type { Namespace } from '../../engine/store/workspace';
import { distinct, fold, sameText } from '../../model/text';

export const metadataOf = ({ metadata }: Stream, key: string): string | undefined =>
  metadata.find(([name]) => sameText(name, key))?.[1];

export const sourcesOf = (streams: readonly Stream[]): string[] =>
  distinct(streams.flatMap((stream) => metadataOf(stream, 'Source') ?? []));

/** The streams that were imported from the tables of these sources. */
export function streamsOfSources(namespace: Namespace, sources: readonly string[]): Stream[] {
  const wanted = new Set(sources.map(fold));
  return namespace.streams
    .sorted()
    .filter((stream) => wanted.has(fold(metadataOf(stream, 'Source') ?? '')) && metadataOf(stream, 'Measurement'));
}
