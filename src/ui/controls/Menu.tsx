import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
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
