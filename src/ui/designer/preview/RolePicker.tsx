import { Eye } from 'lucide-react';
import { useState } from 'react';
import { refreshAfter, useAnswer } from '../../client/queries';
import { previewRole } from '../../client/request';
import { Select } from '../../kit/controls/inputs';
import styles from './Preview.module.css';

/** Shows the view as a reader with fewer rights would get it. */
export function RolePicker() {
  const roles = useAnswer('data', 'GET /Designer/Roles', {}).data ?? [];
  const [role, setRole] = useState(previewRole.current);
  if (!roles.length && !role) return null;
  const choose = (chosen: string) => {
    setRole(chosen);
    previewRole.set(chosen);
    refreshAfter({ data: true, views: false });
  };
  const options = [...new Set([...roles, role])].filter(Boolean).map((name) => [name, `As ${name}`] as const);
  return (
    <div className={styles.role} data-active={!!role}>
      <span aria-hidden>
        <Eye /> {role ? `As ${role} sees it` : 'Full access'}
      </span>
      <Select
        aria-label="Preview as role"
        title="Preview the table as a role with fewer rights would get it"
        value={role}
        options={[['', 'As the owner'], ...options]}
        onChange={choose}
      />
    </div>
  );
}
