import { ChevronDown, type LucideIcon } from 'lucide-react';
import { type ComponentProps, type MouseEvent, type ReactNode, createContext, use } from 'react';
import styles from './controls.module.css';

interface PlainProps extends Omit<ComponentProps<'button'>, 'onClick' | 'disabled'> {
  isDisabled?: boolean;
  onPress?: () => void;
}

/** What a menu or a flyout gives the button that opens it. */
export const OpenerContext = createContext<PlainProps | undefined>(undefined);

/** A button without a look. It is the browser's own, as a hundred of React Aria's would slow every edit. */
export function PlainButton(own: PlainProps) {
  const { isDisabled, onPress, ...props } = { ...use(OpenerContext), ...own };
  const press = ({ currentTarget }: MouseEvent<HTMLButtonElement>) => {
    // Safari leaves a clicked button without the focus, which a closing dialog then could not give back.
    currentTarget.focus({ preventScroll: true });
    onPress?.();
  };
  return <button type="button" {...props} disabled={isDisabled} onClick={press} />;
}

interface Props extends Omit<PlainProps, 'className'> {
  look?: 'primary' | 'quiet' | 'link' | 'danger';
  icon?: LucideIcon;
}

export function Button({ look, icon: Icon, children, ...props }: Props) {
  return (
    <PlainButton {...props} className={styles.button} data-look={look}>
      {Icon && <Icon />}
      {children}
    </PlainButton>
  );
}

export function IconButton({ icon: Icon, label, ...props }: Omit<Props, 'look'> & { icon: LucideIcon; label: string }) {
  return (
    <PlainButton {...props} title={label} aria-label={label} className={styles.button} data-look="quiet" data-icon>
      <Icon />
    </PlainButton>
  );
}

/** A button's words, which a narrow window shows only to screen readers. */
export const Caption = ({ children }: { children: string }) => <span className={styles.caption}>{children}</span>;

/** Shows a present choice, as a select does, and opens a menu of the others. */
export function PickerButton({ label, title, children }: { label: string; title?: string; children: ReactNode }) {
  return (
    <PlainButton title={title} aria-label={label} className={styles.button} data-look="picker">
      <span>{children}</span>
      <ChevronDown />
    </PlainButton>
  );
}
