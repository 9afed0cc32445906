import { ROLES, type Role, type TableReading, type TableSettings } from '../../model/import';
import { CommitInput, Select } from '../kit/controls/inputs';
import styles from './Import.module.css';

const ROLE_WORDS: Partial<Record<Role, string>> = {
  Clock: 'Time of day',
  Key: 'Key or tag',
  Boolean: 'True or false',
  Value: "Each tag's value",
  Skip: 'Leave out',
};
const OPTIONS = ROLES.map((role) => [role, ROLE_WORDS[role] ?? role] as const);

type Columns = NonNullable<TableSettings['Columns']>;

interface Props {
  reading: TableReading;
  given: TableSettings;
  onChange: (columns: Columns) => void;
}

/** The first rows as they were understood, under those above them as they stand in the file. */
export function TablePreview({ reading: { Head, Columns, Settings }, given, onChange }: Props) {
  const width = Math.max(Columns.length, ...Head.map(({ Cells }) => Cells.length));
  const columns = Array.from({ length: width }, (_, c) => c);
  const firstData = Head.findIndex(({ Line }) => Line >= (Settings.FirstDataLine ?? 0));
  const writtenNames = Head.find(({ Line }) => Line === Settings.NamesLine)?.Cells ?? [];
  const set = (c: number, part: Columns[string]) =>
    onChange({ ...given.Columns, [c]: { ...given.Columns?.[c], ...part } });
  const roleOf = (c: number) => given.Columns?.[c]?.Role ?? Columns[c]?.Role;
  if (!width) return null;
  return (
    <div role="group" aria-label="Preview" tabIndex={0} className={styles.preview}>
      <table>
        <thead>
          <tr>
            <th scope="col">Line</th>
            {columns.map((c) => {
              const name = Columns[c]?.Name ?? (writtenNames[c] || `Column ${c + 1}`);
              const role = roleOf(c);
              return (
                <th key={c} scope="col">
                  <strong title={name}>{name}</strong>
                  <div>
                    <Select<Role | ''>
                      aria-label={`Type of ${name}`}
                      value={role ?? ''}
                      options={role ? OPTIONS : [['', '?'], ...OPTIONS]}
                      onChange={(Role) => set(c, { Role: Role || undefined })}
                    />
                    {(role === 'Number' || role === 'Value') && (
                      <CommitInput
                        aria-label={`Unit of ${name}`}
                        placeholder="Unit"
                        value={given.Columns?.[c]?.Unit ?? Columns[c]?.Unit ?? ''}
                        onChange={(Unit) => set(c, { Unit: Unit.trim() })}
                      />
                    )}
                  </div>
                </th>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {Head.map(({ Line, Cells }, r) => (
            <tr key={Line} data-above={r < firstData}>
              <th scope="row">{Line}</th>
              {columns.map((c) => {
                const read = r >= firstData ? Columns[c]?.Sample[r - firstData] : undefined;
                return (
                  <td
                    key={c}
                    title={Cells[c]}
                    data-number={typeof read === 'number' || undefined}
                    data-out={roleOf(c) === 'Skip'}
                  >
                    {read === undefined ? Cells[c] : (read ?? (Cells[c] && <s>{Cells[c]}</s>))}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
