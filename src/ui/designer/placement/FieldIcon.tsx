import type { FieldSource } from '../../../model/view';
import { type IconKind, KindIcon } from '../../kit/controls/KindIcon';

export function iconKindOf(source: FieldSource): IconKind {
  if (source.startsWith('Property')) return 'property';
  if (source === 'Metadata') return 'metadata';
  return source === 'Tags' ? 'tags' : 'identity';
}

export const FieldIcon = ({ source, quality }: { source: FieldSource; quality?: boolean }) => (
  <KindIcon kind={iconKindOf(source)} quality={quality} />
);
