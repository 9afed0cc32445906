import { sameText } from '../../../model/text';
import type { Query } from '../../../model/view';
import { useCommunities, useNamespaces } from '../../client/queries';
import { Select } from '../../kit/controls/inputs';
import { useNamespace } from '../../state/route';
import styles from './Fields.module.css';

type Source = Pick<Query, 'Kind' | 'SourceKind' | 'SourceId'>;

const keyOf = ({ Kind, SourceKind = 'Default', SourceId }: Source) =>
  SourceKind === 'Default' ? Kind : `${Kind} ${SourceKind} ${SourceId ?? ''}`;

/** Whether a query finds streams or assets, and where. */
export function SourcePicker({ query, onChange }: { query: Query; onChange: (source: Source) => void }) {
  const namespace = useNamespace();
  const others = useNamespaces().data?.filter(({ Id }) => !sameText(Id, namespace)) ?? [];
  const kinds = ['Stream', 'Asset'] as const;
  const sources: Source[] = [
    ...kinds.map((Kind) => ({ Kind, SourceKind: undefined, SourceId: undefined })),
    ...others.flatMap(({ Id }) => kinds.map((Kind) => ({ Kind, SourceKind: 'Namespace' as const, SourceId: Id }))),
    ...useCommunities().map(({ Id }) => ({ Kind: 'Stream' as const, SourceKind: 'Community' as const, SourceId: Id })),
    { Kind: query.Kind, SourceKind: query.SourceKind, SourceId: query.SourceId },
  ];
  const byKey = new Map(sources.map((source) => [keyOf(source), source]));
  const words = ({ Kind, SourceKind, SourceId }: Source) =>
    SourceKind === 'Community'
      ? `Community ${SourceId}`
      : `${Kind}s${SourceKind === 'Namespace' ? ` in ${SourceId}` : ''}`;
  return (
    <Select
      aria-label={`Source of ${query.Id}`}
      title="Kind, SourceKind and SourceId"
      className={styles.source}
      value={keyOf(query)}
      options={Array.from(byKey, ([key, source]) => [key, words(source)] as const)}
      onChange={(key) => onChange(byKey.get(key)!)}
    />
  );
}
