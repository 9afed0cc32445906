import { X } from 'lucide-react';
import { type ReactNode, type RefObject, useEffect, useEffectEvent, useRef } from 'react';
import { isPhone } from '../environment/screen';
import { IconButton } from './Button';
import styles from './overlays.module.css';
import { useOverlays } from './useOverlays';

/** Closes as a press on the page begins, so that the press still acts. The opener is left to close it itself. */
function useCloseOnPress(anchor: RefObject<HTMLElement | null>, close: () => void): void {
  const onPointerDown = useEffectEvent(({ target }: PointerEvent) => {
    if (!(target instanceof Element) || target.closest('[aria-haspopup][aria-expanded=true]')) return;
    // Overlays, such as the flyout's own menus, stand beside the page in the body.
    const isOnPage = target.closest('body > *')?.contains(anchor.current);
    if (!isOnPage) return;
    // Leaving a box commits what is typed in it.
    if (document.activeElement instanceof HTMLElement) document.activeElement.blur();
    close();
  });
  useEffect(() => {
    const listener = (event: PointerEvent) => onPointerDown(event);
    document.addEventListener('pointerdown', listener, true);
    return () => document.removeEventListener('pointerdown', listener, true);
  }, []);
}

interface Props {
  place: DOMRect;
  label: string;
  heading: string;
  /** Buttons beside the heading. */
  tools?: ReactNode;
  close: () => void;
  children: ReactNode;
}

/** An open flyout beside a place in the window. It stays there, whatever becomes of the button that opened it. */
export function FlyoutAt({ place: { left, top, width, height }, label, heading, tools, close, children }: Props) {
  const anchor = useRef<HTMLDivElement>(null);
  const aria = useOverlays();
  useCloseOnPress(anchor, close);
  return (
    <>
      <div ref={anchor} style={{ position: 'fixed', left, top, width, height, pointerEvents: 'none' }} />
      {aria && (
        <aria.Popover
          triggerRef={anchor}
          isOpen
          isNonModal={!isPhone()}
          onOpenChange={close}
          className={styles.popover}
          placement={isPhone() ? 'bottom start' : 'end top'}
          offset={4}
        >
          <aria.Dialog aria-label={label} className={styles.panel}>
            <div className={styles.panelTitle}>
              <h2>{heading}</h2>
              {tools}
              <IconButton icon={X} label="Close the menu" onPress={close} />
            </div>
            {children}
          </aria.Dialog>
        </aria.Popover>
      )}
    </>
  );
}
