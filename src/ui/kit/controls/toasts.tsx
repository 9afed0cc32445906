import { X } from 'lucide-react';
import { create } from 'zustand';
import { explain, isCancelled } from '../../client/request';
import { Button, IconButton } from './Button';
import { Notice, type Tone } from './notices';
import styles from './notices.module.css';

const SHOWN_MS = 8000;

interface Toast {
  id: number;
  text: string;
  tone: Tone;
  action?: { label: string; run: () => Promise<unknown> };
}

const useToasts = create<{ toasts: Toast[] }>(() => ({ toasts: [] }));
const dismiss = (id: number) =>
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((toast) => toast.id !== id) }));
let lastId = 0;

/** Good news goes away by itself; warnings and errors stay until dismissed. */
export function notify(text: string, tone: Tone = 'good', action?: Toast['action']): void {
  lastId += 1;
  const id = lastId;
  useToasts.setState(({ toasts }) => ({
    toasts: [...toasts.filter((t) => t.text !== text).slice(-2), { id, text, tone, action }],
  }));
  if (tone === 'good') setTimeout(() => dismiss(id), action ? SHOWN_MS * 2 : SHOWN_MS / 2);
}

/** Lets work run on its own, and tells the user if it fails. */
export function reportFailure(work: Promise<unknown>): void {
  work.catch((error: unknown) => {
    if (!isCancelled(error)) notify(explain(error), 'error');
  });
}

export function Toasts() {
  const { toasts } = useToasts();
  const act = ({ id, action }: Toast) => {
    dismiss(id);
    if (action) reportFailure(action.run());
  };
  return (
    <div className={styles.toasts} data-react-aria-top-layer>
      {toasts.map((toast) => (
        <Notice
          key={toast.id}
          tone={toast.tone}
          action={
            <>
              {toast.action && (
                <Button look="link" onPress={() => act(toast)}>
                  {toast.action.label}
                </Button>
              )}
              <IconButton icon={X} label="Dismiss" onPress={() => dismiss(toast.id)} />
            </>
          }
        >
          {toast.text}
        </Notice>
      ))}
    </div>
  );
}
