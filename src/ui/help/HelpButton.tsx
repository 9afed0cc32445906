import { CircleHelp } from 'lucide-react';
import { Button, Caption } from '../kit/controls/Button';
import { closeHelp, openHelp, useHelp } from './open-help';

export function HelpButton() {
  const isOpen = useHelp(({ request }) => !!request);
  return (
    <Button
      look="quiet"
      icon={CircleHelp}
      title="Help: the manual, and the keyboard's shortcuts"
      aria-expanded={isOpen}
      data-opens-help
      onPress={() => (isOpen ? closeHelp() : openHelp())}
    >
      <Caption>Help</Caption>
    </Button>
  );
}
