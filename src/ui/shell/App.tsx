import { QueryClientProvider } from '@tanstack/react-query';
import { Loader } from 'lucide-react';
import { Suspense, lazy, use, useEffect } from 'react';
import { onShortcutsKey } from '../advice/hints';
import { queryClient } from '../client/queries';
import { OpenDialog } from '../controls/Dialog';
import { Empty } from '../controls/notices';
import { Boundary } from '../controls/Pane';
import { Toasts, attempt } from '../controls/toasts';
import { DropAnywhere } from '../import/DropAnywhere';
import { openShareLink } from '../views/sharing';
import { ViewsPage } from '../views/ViewsPage';
import { useRoute } from './route';
import styles from './Shell.module.css';
import { StorageWarning } from './storage';
import { TopBar } from './TopBar';

const PAGES = {
  views: ViewsPage,
  data: lazy(() => import('../data/DataPage')),
  assets: lazy(() => import('../assets/AssetsPage')),
};

function Page({ ready }: { ready: Promise<void> }) {
  use(ready);
  const { page, namespace } = useRoute();
  useEffect(() => {
    const follow = () => location.hash.startsWith('#share=') && attempt(openShareLink(location.hash));
    follow();
    addEventListener('hashchange', follow);
    return () => removeEventListener('hashchange', follow);
  }, []);
  const Shown = PAGES[page];
  return <Shown key={namespace} />;
}

/** `ready` settles when the store can be read. */
export function App({ ready }: { ready: Promise<void> }) {
  const page = useRoute((route) => route.page);
  useEffect(() => {
    addEventListener('keydown', onShortcutsKey);
    return () => removeEventListener('keydown', onShortcutsKey);
  }, []);
  return (
    <QueryClientProvider client={queryClient}>
      <div className={styles.app}>
        <TopBar />
        <main>
          <StorageWarning />
          <Boundary key={page}>
            <Suspense fallback={<Empty icon={Loader} title="Opening…" />}>
              <Page ready={ready} />
            </Suspense>
          </Boundary>
        </main>
      </div>
      <OpenDialog />
      <DropAnywhere />
      <Toasts />
    </QueryClientProvider>
  );
}
