import { Activity, Braces, Fingerprint, GripVertical, ShieldCheck, Tags } from 'lucide-react';
import { Button, type ButtonProps } from 'react-aria-components';
import type { FieldSource } from '../../../model/view';
import styles from './kinds.module.css';

const KINDS = {
  property: { icon: Activity, name: 'Property' },
  metadata: { icon: Braces, name: 'Metadata' },
  tags: { icon: Tags, name: 'Tags' },
  identity: { icon: Fingerprint, name: 'Identity' },
};

export const kindOf = (source: FieldSource): keyof typeof KINDS =>
  source.startsWith('Property')
    ? 'property'
    : source === 'Metadata'
      ? 'metadata'
      : source === 'Tags'
        ? 'tags'
        : 'identity';

export function KindIcon({ source, quality }: { source: FieldSource; quality?: boolean }) {
  const kind = kindOf(source);
  const { icon: Icon, name } = quality ? { icon: ShieldCheck, name: 'Quality property' } : KINDS[kind];
  return (
    <span role="img" aria-label={name} title={name} className={styles.icon} data-kind={kind}>
      <Icon />
    </span>
  );
}

export const Grip = ({ name, ...props }: ButtonProps & { name: string }) => (
  <Button {...props} aria-label={`Drag ${name}`} className={styles.grip}>
    <GripVertical />
  </Button>
);
