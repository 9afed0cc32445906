import { CircleAlert } from 'lucide-react';
import { Component, type KeyboardEvent, type ReactNode, useId } from 'react';
import { Separator } from 'react-resizable-panels';
import { formatCount } from '../../../model/text';
import { explain } from '../../client/request';
import { Row } from './arrange';
import { Button } from './Button';
import { Empty } from './notices';
import styles from './Pane.module.css';

/** Keeps a failure in one part of the page from taking the rest with it. */
export class ErrorBoundary extends Component<
  { children: ReactNode; fallback?: (error: unknown) => ReactNode },
  { error?: unknown }
> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError = (error: unknown) => ({ error });

  override render() {
    if (!this.state.error) return this.props.children;
    if (this.props.fallback) return this.props.fallback(this.state.error);
    // Only a reload fetches a chunk of code again after it failed to load.
    const retry = (
      <Row>
        <Button onPress={() => this.setState({ error: undefined })}>Try again</Button>
        <Button onPress={() => location.reload()}>Reload the page</Button>
      </Row>
    );
    return (
      <Empty icon={CircleAlert} title="This part has failed; your work is safe" action={retry}>
        {explain(this.state.error)}
      </Empty>
    );
  }
}

interface PaneProps {
  name: string;
  /** Buttons beside the heading. */
  tools?: ReactNode;
  /** A link to the pane's section of the manual. */
  help?: ReactNode;
  /** For a pane that starts with tabs. */
  bare?: boolean;
  children: ReactNode;
}

export function Pane({ name, tools, help, bare, children }: PaneProps) {
  return (
    <section aria-label={name} className={styles.pane}>
      {!bare && (
        <div className={styles.head}>
          <h2>{name}</h2>
          {tools}
          {help}
        </div>
      )}
      <ErrorBoundary>{children}</ErrorBoundary>
    </section>
  );
}

/** `label` makes it reachable by keyboard, for content that has no controls of its own. */
export const Scroll = ({ children, label }: { children: ReactNode; label?: string }) => (
  <div className={styles.scroll} {...(label ? { tabIndex: 0, role: 'group', 'aria-label': label } : {})}>
    {children}
  </div>
);

/** Panes one under the other, for a narrow screen. */
export const StackedPanes = ({ children }: { children: ReactNode }) => <div className={styles.stacked}>{children}</div>;

export const Toolbar = ({ children }: { children: ReactNode }) => <div className={styles.toolbar}>{children}</div>;
export const Divider = ({ label }: { label: string }) => <Separator aria-label={label} className={styles.divider} />;

interface TabsProps<Name extends string> {
  label: string;
  tabs: readonly { name: Name; label?: string; count?: number; alert?: boolean }[];
  selected: Name;
  onSelect: (name: Name) => void;
  tools?: ReactNode;
  /** The content of the selected tab. */
  children: ReactNode;
}

export function Tabs<Name extends string>({ label, tabs, selected, onSelect, tools, children }: TabsProps<Name>) {
  const id = useId();
  const at = tabs.findIndex(({ name }) => name === selected);
  const onKeyDown = (event: KeyboardEvent<HTMLElement>) => {
    const to = { ArrowLeft: at - 1, ArrowRight: at + 1, Home: 0, End: -1 }[event.key];
    if (to === undefined) return;
    event.preventDefault();
    onSelect(tabs.at(to % tabs.length)!.name);
    [...event.currentTarget.querySelectorAll('button')].at(to % tabs.length)!.focus();
  };
  return (
    <div className={styles.tabs}>
      <div className={styles.tabBar}>
        <div role="tablist" aria-label={label} onKeyDown={onKeyDown}>
          {tabs.map(({ name, label: words = name, count, alert }, i) => (
            <button
              key={name}
              id={`${id}-${i}`}
              type="button"
              role="tab"
              aria-selected={i === at}
              aria-controls={i === at ? id : undefined}
              tabIndex={i === at ? 0 : -1}
              className={styles.tab}
              onClick={() => onSelect(name)}
            >
              {words} {count !== undefined && <span data-alert={alert}>{formatCount(count)}</span>}
            </button>
          ))}
        </div>
        {tools}
      </div>
      <div key={selected} id={id} role="tabpanel" aria-labelledby={`${id}-${at}`} className={styles.tabPanel}>
        <ErrorBoundary>{children}</ErrorBoundary>
      </div>
    </div>
  );
}
