import { QueryClientProvider } from '@tanstack/react-query';
import { Loader } from 'lucide-react';
import { Suspense, lazy, use, useEffect } from 'react';
import { queryClient } from '../client/queries';
import { openShareLink } from '../designer/sharing';
import { ViewsPage } from '../designer/ViewsPage';
import { HelpHost } from '../help/HelpHost';
import { DropAnywhere } from '../import/DropAnywhere';
import { DialogHost } from '../kit/controls/Dialog';
import { Empty } from '../kit/controls/notices';
import { ErrorBoundary } from '../kit/controls/Pane';
import { Toasts, reportFailure } from '../kit/controls/toasts';
import { useRoute } from '../state/route';
import styles from './App.module.css';
import { StorageWarning } from './StorageWarning';
import { TopBar } from './TopBar';
import { Welcome } from './Welcome';

const PAGES = {
  views: ViewsPage,
  data: lazy(() => import('../streams/StreamsPage')),
  assets: lazy(() => import('../assets/AssetsPage')),
};

function CurrentPage({ ready }: { ready: Promise<void> }) {
  use(ready);
  const { page, namespace } = useRoute();
  useEffect(() => {
    const follow = () => {
      if (location.hash.startsWith('#share=')) reportFailure(openShareLink(location.hash));
    };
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
  return (
    <QueryClientProvider client={queryClient}>
      <div className={styles.app}>
        <TopBar />
        <main>
          <StorageWarning />
          <Welcome />
          <ErrorBoundary key={page}>
            <Suspense fallback={<Empty icon={Loader} title="Opening…" />}>
              <CurrentPage ready={ready} />
            </Suspense>
          </ErrorBoundary>
        </main>
        <HelpHost />
      </div>
      <DialogHost />
      <DropAnywhere />
      <Toasts />
    </QueryClientProvider>
  );
}
