import { Activity, Braces, Fingerprint, ShieldCheck, Tags } from 'lucide-react';
import styles from './kinds.module.css';

const KINDS = {
  property: { icon: Activity, name: 'Property' },
  metadata: { icon: Braces, name: 'Metadata' },
  tags: { icon: Tags, name: 'Tags' },
  identity: { icon: Fingerprint, name: 'Identity' },
};

export type IconKind = keyof typeof KINDS;

export function KindIcon({ kind, quality }: { kind: IconKind; quality?: boolean }) {
  const { icon: Icon, name } = quality ? { icon: ShieldCheck, name: 'Quality property' } : KINDS[kind];
  return (
    <span role="img" aria-label={name} title={name} className={styles.icon} data-kind={kind}>
      <Icon />
    </span>
  );
}
