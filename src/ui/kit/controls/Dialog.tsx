import { useMutation } from '@tanstack/react-query';
import { X } from 'lucide-react';
import { type ReactNode, Suspense, useEffect } from 'react';
import { create } from 'zustand';
import { Stack } from './arrange';
import { Button, IconButton } from './Button';
import { Failure } from './notices';
import styles from './overlays.module.css';
import { ErrorBoundary } from './Pane';
import { useOverlays } from './useOverlays';

const useDialog = create<{ open?: ReactNode; serial: number }>(() => ({ serial: 0 }));

/** Where the focus goes back to. React Aria loses it when a menu or another dialog led here, as those are gone. */
let opener: Element | null = null;

/** Shows a dialog in place of any other. */
export function openDialog(open: ReactNode): void {
  if (!useDialog.getState().open)
    opener = document.querySelector('[aria-haspopup=menu][aria-expanded=true]') ?? document.activeElement;
  useDialog.setState(({ serial }) => ({ open, serial: serial + 1 }));
}

export const closeDialog = (): void => useDialog.setState({ open: undefined });

export function DialogHost() {
  const { open, serial } = useDialog();
  useEffect(() => {
    if (!open && opener instanceof HTMLElement && document.activeElement === document.body) opener.focus();
  }, [open]);
  if (!open) return null;
  return (
    <ErrorBoundary
      key={serial}
      fallback={(error) => (
        <Dialog title="This has failed; your work is safe">
          <Failure error={error} />
        </Dialog>
      )}
    >
      <Suspense>{open}</Suspense>
    </ErrorBoundary>
  );
}

interface Props {
  title: string;
  wide?: boolean;
  children: ReactNode;
  /** The main button. The dialog closes when `run` succeeds, unless it `stays`, and shows why when it fails. */
  action?: { label: string; run: () => unknown; disabled?: boolean; danger?: boolean; stays?: boolean };
  /** Further buttons. */
  extra?: ReactNode;
  closeLabel?: string;
  /** A link to the dialog's section of the manual. */
  help?: ReactNode;
}

export function Dialog({
  title,
  wide,
  children,
  action,
  extra,
  help,
  closeLabel = action ? 'Cancel' : 'Close',
}: Props) {
  const { mutate, error, isPending } = useMutation({
    mutationFn: async () => {
      const { serial } = useDialog.getState();
      await action?.run();
      if (!action?.stays && useDialog.getState().serial === serial) closeDialog();
    },
  });
  const overlays = useOverlays();
  if (!overlays) return null;
  const { Dialog: AriaDialog, Heading, Modal, ModalOverlay } = overlays;
  return (
    <ModalOverlay isOpen onOpenChange={closeDialog} className={styles.backdrop}>
      <Modal className={styles.modal} data-wide={wide}>
        <AriaDialog className={styles.dialog}>
          <div className={styles.title}>
            <Heading slot="title">{title}</Heading>
            {help}
            <IconButton icon={X} label="Close the dialog" onPress={closeDialog} />
          </div>
          <form
            onSubmit={(event) => {
              event.preventDefault();
              if (action && !action.disabled && !isPending) mutate();
            }}
          >
            <div className={styles.body}>
              <Stack>
                {children}
                <Failure error={error} />
              </Stack>
            </div>
            <div className={styles.actions}>
              {extra}
              <Button onPress={closeDialog}>{closeLabel}</Button>
              {action && (
                <Button type="submit" look={action.danger ? 'danger' : 'primary'} isDisabled={action.disabled}>
                  {action.label}
                </Button>
              )}
            </div>
          </form>
        </AriaDialog>
      </Modal>
    </ModalOverlay>
  );
}

/** Asks before something that cannot be undone. */
export function confirm(title: string, consequence: string, label: string, run: () => unknown): void {
  openDialog(
    <Dialog title={title} action={{ label, run, danger: true }}>
      <p>{consequence}</p>
    </Dialog>,
  );
}
