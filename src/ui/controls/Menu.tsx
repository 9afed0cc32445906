import type { LucideIcon } from 'lucide-react';
import { type ComponentProps, type ReactNode, useRef, useState } from 'react';
import { Menu as AriaMenu, Dialog, DialogTrigger, MenuItem, MenuTrigger, Popover, Text } from 'react-aria-components';
import styles from './overlays.module.css';

export { Separator } from 'react-aria-components';

interface Props {
  /** The button that opens it. */
  trigger: ReactNode;
  children: ReactNode;
  end?: boolean;
}

export function Menu({ trigger, children, end }: Props) {
  return (
    <MenuTrigger>
      {trigger}
      <Popover className={styles.popover} placement={end ? 'bottom end' : 'bottom start'} offset={4}>
        <AriaMenu className={styles.menu}>{children}</AriaMenu>
      </Popover>
    </MenuTrigger>
  );
}

interface ChoiceProps {
  label: string;
  icon?: LucideIcon;
  description?: string;
  /** Why it cannot be chosen. */
  refusal?: string;
  onAction: () => void;
}

export function Choice({ label, icon: Icon, description, refusal, onAction }: ChoiceProps) {
  const note = refusal ?? description;
  return (
    <MenuItem className={styles.item} textValue={label} isDisabled={!!refusal} onAction={onAction}>
      {Icon && <Icon />}
      <div>
        <Text slot="label">{label}</Text>
        {note && <Text slot="description">{note}</Text>}
      </div>
    </MenuItem>
  );
}

/** A small form that opens from a button. */
export function Flyout({
  trigger,
  label,
  end,
  children,
}: Omit<Props, 'children'> & { label: string; children: (close: () => void) => ReactNode }) {
  return (
    <DialogTrigger>
      {trigger}
      <Popover className={styles.popover} placement={end ? 'bottom end' : 'bottom start'} offset={6}>
        <Dialog aria-label={label} className={styles.panel}>
          {({ close }) => children(close)}
        </Dialog>
      </Popover>
    </DialogTrigger>
  );
}

/** A menu whose button opens it on a full click, not on pressing down, so that the button can be dragged too. */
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
      >
        {children}
      </button>
      <Popover
        triggerRef={ref}
        isOpen={open}
        onOpenChange={setOpen}
        aria-label={label}
        className={styles.popover}
        placement="bottom start"
        offset={4}
      >
        <AriaMenu aria-label={label} autoFocus="first" className={styles.menu} onClose={() => setOpen(false)}>
          {menu}
        </AriaMenu>
      </Popover>
    </>
  );
}
