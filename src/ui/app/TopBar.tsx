import { Moon, Sun, Upload } from 'lucide-react';
import { ExportMenu } from '../designer/export/ExportMenu';
import { ViewBar } from '../designer/ViewBar';
import { useIsEditing } from '../designer/ViewsPage';
import { HelpButton } from '../help/HelpButton';
import { chooseImport } from '../import/start';
import { Spacer } from '../kit/controls/arrange';
import { Button, IconButton } from '../kit/controls/Button';
import { toggleTheme, useTheme } from '../kit/environment/theme';
import { ConnectButton, PushButtons } from '../remote/RemoteButtons';
import { hrefOf, useRoute } from '../state/route';
import styles from './App.module.css';
import { NamespaceMenu } from './NamespaceMenu';

const PAGES = [
  ['views', 'Views'],
  ['data', 'Streams'],
  ['assets', 'Assets'],
] as const;

export function TopBar() {
  const { namespace, page: current } = useRoute();
  const { dark } = useTheme();
  const editing = useIsEditing();
  return (
    <header className={styles.bar}>
      <h1>
        <img src="./icon.svg" alt="" width={22} height={22} />
        <span>Data View Designer</span>
      </h1>
      <NamespaceMenu />
      <nav aria-label="Pages">
        {PAGES.map(([page, name]) => (
          <a key={page} href={hrefOf({ namespace, page })} aria-current={page === current ? 'page' : undefined}>
            {name}
          </a>
        ))}
      </nav>
      {editing ? <ViewBar /> : <Spacer />}
      <Button look="quiet" icon={Upload} onPress={chooseImport}>
        Import
      </Button>
      <ConnectButton />
      {editing && <PushButtons />}
      {editing && <ExportMenu />}
      <HelpButton />
      <IconButton
        icon={dark ? Sun : Moon}
        label={dark ? 'Use the light theme' : 'Use the dark theme'}
        onPress={toggleTheme}
      />
    </header>
  );
}
