import { Cylinder, FileUp, type LucideIcon, Plug, SunMedium, X } from 'lucide-react';
import { useId, useState } from 'react';
import { sameText } from '../../model/text';
import { ask } from '../client/request';
import { FIRST_VIEW, SAMPLE_NAMES, loadSample } from '../client/samples';
import { openHelp } from '../help/open-help';
import { SECTIONS } from '../help/sections';
import { namedFiles } from '../import/dropped';
import { startImport } from '../import/start';
import { IconButton, PlainButton } from '../kit/controls/Button';
import { reportFailure } from '../kit/controls/toasts';
import { preferences } from '../kit/environment/preferences';
import { go, useRoute } from '../state/route';
import styles from './Welcome.module.css';

const DISMISSED = 'data-view-designer.welcome';

/** Safari drops the choice if nothing holds on to the input. */
let picker: HTMLInputElement;

function chooseFiles(): void {
  picker = Object.assign(document.createElement('input'), { type: 'file', multiple: true });
  picker.onchange = () => {
    if (picker.files?.length) startImport(namedFiles(picker.files));
  };
  picker.click();
}

/** A sample that was deleted is made again. */
async function openSample(namespace: string, id?: string): Promise<void> {
  const namespaces = await ask('GET /Namespaces', {});
  if (!namespaces.some(({ Id }) => sameText(Id, namespace))) await loadSample(namespace);
  go({ namespace, page: 'views', id });
}

async function connect(): Promise<void> {
  const dialogs = await import('../remote/dialogs');
  dialogs.connect();
}

interface WayInProps {
  icon: LucideIcon;
  name: string;
  note: string;
  /** Whether this is the sample on screen. */
  isCurrent?: boolean;
  onPress: () => void;
}

function WayIn({ icon: Icon, name, note, isCurrent, onPress }: WayInProps) {
  const id = useId();
  return (
    <PlainButton
      className={styles.wayIn}
      aria-label={name}
      aria-describedby={id}
      aria-current={isCurrent}
      onPress={onPress}
    >
      <Icon />
      <strong>{name}</strong>
      <span id={id}>{note}</span>
    </PlainButton>
  );
}

/** Says what this is and how to start. It stands above the samples' views until it is dismissed. */
export function Welcome() {
  const { namespace, page } = useRoute();
  const [isDismissed, setDismissed] = useState(() => !!preferences.getItem(DISMISSED));
  const dismiss = () => {
    preferences.setItem(DISMISSED, 'dismissed');
    setDismissed(true);
  };
  if (isDismissed || page !== 'views' || !SAMPLE_NAMES.includes(namespace)) return null;
  return (
    <aside aria-label="Welcome" className={styles.welcome}>
      <p>
        <strong>Turn sensor readings into one tidy table</strong> <span>for Excel, pandas or Power BI.</span>{' '}
        <PlainButton className={styles.guide} onPress={() => openHelp(SECTIONS.firstTable)}>
          Show me how
        </PlainButton>
      </p>
      <div className={styles.ways}>
        <WayIn icon={FileUp} name="Your own file" note="CSV, Excel, Parquet" onPress={chooseFiles} />
        <div className={styles.samples}>
          <WayIn
            icon={SunMedium}
            name="Solar sample"
            note="Power, weather"
            isCurrent={namespace === FIRST_VIEW.namespace}
            onPress={() => reportFailure(openSample(FIRST_VIEW.namespace, FIRST_VIEW.id))}
          />
          <WayIn
            icon={Cylinder}
            name="Tanks sample"
            note="Levels, valves"
            isCurrent={namespace === 'tanks'}
            onPress={() => reportFailure(openSample('tanks'))}
          />
        </div>
        <WayIn icon={Plug} name="Your tenant" note="AVEVA CONNECT" onPress={() => reportFailure(connect())} />
      </div>
      <IconButton icon={X} label="Dismiss the welcome" onPress={dismiss} />
    </aside>
  );
}
