import { GripVertical } from 'lucide-react';
import { Button, type ButtonProps } from 'react-aria-components';
import styles from './kinds.module.css';

export const Grip = ({ name, ...props }: ButtonProps & { name: string }) => (
  <Button {...props} aria-label={`Drag ${name}`} className={styles.grip}>
    <GripVertical />
  </Button>
);
