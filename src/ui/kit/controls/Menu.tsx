import { Check, type LucideIcon } from 'lucide-react';
import { type ComponentProps, type KeyboardEvent, type ReactNode, type RefObject, useRef, useState } from 'react';
import { OpenerContext } from './Button';
import styles from './overlays.module.css';
import { useOverlays } from './useOverlays';

interface PopoverProps {
  opener: RefObject<HTMLElement | null>;
  label: string;
  end?: boolean;
  isMenu?: boolean;
  close: () => void;
  children: ReactNode;
}

function OpenPopover({ opener, label, end, close, children, isMenu }: PopoverProps) {
  const aria = useOverlays();
  if (!aria) return null;
  return (
    <aria.Popover
      triggerRef={opener}
      isOpen
      onOpenChange={close}
      aria-label={label}
      className={styles.popover}
      placement={end ? 'bottom end' : 'bottom start'}
      offset={4}
    >
      {isMenu ? (
        <aria.Menu aria-label={label} autoFocus="first" shouldFocusWrap className={styles.menu} onClose={close}>
          {children}
        </aria.Menu>
      ) : (
        <aria.Dialog aria-label={label} className={styles.panel}>
          {children}
        </aria.Dialog>
      )}
    </aria.Popover>
  );
}

interface Props {
  /** The button that opens it. */
  trigger: ReactNode;
  children: ReactNode;
  end?: boolean;
}

/** React Aria takes the click that a key makes for a screen reader's, and would leave the first choice without the focus. */
function openByKey(event: KeyboardEvent, open: () => void): void {
  if (!['ArrowDown', 'Enter', ' '].includes(event.key)) return;
  event.preventDefault();
  open();
}

export function Menu({ trigger, children, end }: Props) {
  const ref = useRef<HTMLButtonElement>(null);
  const [label, setLabel] = useState<string>();
  const open = () => setLabel(ref.current!.ariaLabel ?? ref.current!.textContent);
  return (
    <>
      <OpenerContext
        value={{
          ref,
          'aria-haspopup': 'menu',
          'aria-expanded': !!label,
          onPress: open,
          onKeyDown: (event) => openByKey(event, open),
        }}
      >
        {trigger}
      </OpenerContext>
      {label && (
        <OpenPopover isMenu opener={ref} label={label} end={end} close={() => setLabel(undefined)}>
          {children}
        </OpenPopover>
      )}
    </>
  );
}

interface ChoiceProps {
  label: string;
  icon?: LucideIcon;
  /** For one of several alternatives, whether it is the present one. */
  isChosen?: boolean;
  description?: string;
  /** A word or two at the right, such as a unit. */
  aside?: string;
  /** Why it cannot be chosen. */
  refusal?: string;
  onAction: () => void;
}

export function Choice({ label, icon: Icon, isChosen, description, aside, refusal, onAction }: ChoiceProps) {
  const { MenuItem, Text } = useOverlays()!;
  const note = refusal ?? description;
  return (
    <MenuItem className={styles.item} textValue={label} isDisabled={!!refusal} onAction={onAction}>
      {Icon && <Icon />}
      {isChosen !== undefined && <Check data-blank={!isChosen || undefined} />}
      <div>
        <Text slot="label">{label}</Text>
        {note && <Text slot="description">{note}</Text>}
      </div>
      {aside && <small>{aside}</small>}
    </MenuItem>
  );
}

export function Separator() {
  const aria = useOverlays()!;
  return <aria.Separator />;
}

/** A small form that opens from a button. */
export function Flyout({
  trigger,
  label,
  end,
  children,
}: Omit<Props, 'children'> & { label: string; children: (close: () => void) => ReactNode }) {
  const ref = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  const close = () => setOpen(false);
  return (
    <>
      <OpenerContext value={{ ref, 'aria-haspopup': 'dialog', 'aria-expanded': open, onPress: () => setOpen(true) }}>
        {trigger}
      </OpenerContext>
      {open && (
        <OpenPopover opener={ref} label={label} end={end} close={close}>
          {children(close)}
        </OpenPopover>
      )}
    </>
  );
}

/** A menu on a plain button, which unlike React Aria's can be dragged too. */
export function ClickMenu({
  label,
  menu,
  children,
  ...props
}: ComponentProps<'button'> & { label: string; menu: ReactNode }) {
  const ref = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  return (
    <>
      <button
        {...props}
        ref={ref}
        type="button"
        aria-label={label}
        aria-haspopup="menu"
        aria-expanded={open}
        onClick={() => setOpen(true)}
        onKeyDown={(event) => openByKey(event, () => setOpen(true))}
      >
        {children}
      </button>
      {open && (
        <OpenPopover isMenu opener={ref} label={label} close={() => setOpen(false)}>
          {menu}
        </OpenPopover>
      )}
    </>
  );
}
