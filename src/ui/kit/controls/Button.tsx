import { ChevronDown, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button as AriaButton, type ButtonProps } from 'react-aria-components';
import styles from './controls.module.css';

interface Props extends Omit<ButtonProps, 'children' | 'className'> {
  look?: 'primary' | 'quiet' | 'link' | 'danger';
  icon?: LucideIcon;
  title?: string;
  children?: ReactNode;
}

/** React Aria leaves `title` out, so it is set on the element. */
const titled = (title: string | undefined) => (element: HTMLButtonElement | null) => {
  if (element) element.title = title ?? '';
};

export function Button({ look, icon: Icon, title, children, ...props }: Props) {
  return (
    <AriaButton {...props} ref={titled(title)} className={styles.button} data-look={look}>
      {Icon && <Icon />}
      {children}
    </AriaButton>
  );
}

export function IconButton({ icon: Icon, label, ...props }: Omit<Props, 'look'> & { icon: LucideIcon; label: string }) {
  return (
    <AriaButton {...props} ref={titled(label)} aria-label={label} className={styles.button} data-look="quiet" data-icon>
      <Icon />
    </AriaButton>
  );
}

/** A button's words, which a narrow window shows only to screen readers. */
export const Caption = ({ children }: { children: string }) => <span className={styles.caption}>{children}</span>;

/** Shows a present choice, as a select does, and opens a menu of the others. */
export function PickerButton({ label, title, children }: { label: string; title?: string; children: ReactNode }) {
  return (
    <AriaButton ref={titled(title)} aria-label={label} className={styles.button} data-look="picker">
      <span>{children}</span>
      <ChevronDown />
    </AriaButton>
  );
}
