// The token, and what every dialog that talks to the service shares.
import { type ReactNode, useState } from 'react';
import { create } from 'zustand';
import type { ServiceBody } from '../../contract/parts/bodies';
import { Fault } from '../../model/fault';
import { Hint, Row } from '../kit/controls/arrange';
import { Button } from '../kit/controls/Button';
import { copyText } from '../kit/controls/clipboard';
import { Dialog } from '../kit/controls/Dialog';
import { Labelled, TextInput } from '../kit/controls/inputs';
import { Failure, Notice } from '../kit/controls/notices';
import { notify, reportFailure } from '../kit/controls/toasts';
import styles from './Remote.module.css';

/** Tokens by origin. They live here alone, and go when the page does. */
const useTokens = create<Record<string, string | undefined>>(() => ({}));
const originOf = (address: string) => (URL.canParse(address.trim()) ? new URL(address.trim()).origin : '');
export const setToken = (address: string, token: string | undefined): void =>
  useTokens.setState({ [originOf(address)]: token });

const isExpired = (error: unknown): boolean => error instanceof Fault && error.parameters.Status === 401;
export const isBlocked = (error: unknown): boolean => error instanceof Fault && !!error.parameters.Unreachable;

/** The part of a body that says where the service is and how to get in. */
export const accessTo = (Address: string): ServiceBody => ({ Address, Token: useTokens.getState()[originOf(Address)] });

export const TokenInput = (props: { value: string; onChange: (token: string) => void; autoFocus?: boolean }) => (
  <>
    <Labelled label="Bearer token">
      <TextInput type="password" {...props} />
    </Labelled>
    <Hint>The token goes only to that address. It is never stored, so it is asked for again after a reload.</Hint>
  </>
);

/** Asks for a token first, if there is none for the address. */
export function WithToken({ address, title, children }: { address: string; title: string; children: ReactNode }) {
  const [token, setTyped] = useState('');
  if (useTokens((tokens) => tokens[originOf(address)] !== undefined)) return children;
  return (
    <Dialog title={title} action={{ label: 'Continue', run: () => setToken(address, token), stays: true }}>
      <code className={styles.address}>{address}</code>
      <TokenInput autoFocus value={token} onChange={setTyped} />
    </Dialog>
  );
}

/** A failure and its remedy: another token or, if the browser is blocked, the command that does the same. */
export function RemoteFailure({ error, address, command }: { error: unknown; address: string; command: string }) {
  if (isBlocked(error)) {
    return (
      <>
        <Notice tone="warning">
          The browser got no answer from {originOf(address)}. Either it cannot be reached, or it does not let this page
          in (CORS). This command does the same, with your token in <code>DESIGNER_REMOTE_TOKEN</code>:
        </Notice>
        <pre aria-label="Command" role="group" className={styles.command}>
          {command}
        </pre>
        <Row>
          <Button onPress={() => reportFailure(copyText(command).then(() => notify('Copied the command.')))}>
            Copy the command
          </Button>
          {command.includes(' --out ') && <Hint>Then drop the zip on this page.</Hint>}
        </Row>
      </>
    );
  }
  return (
    <>
      <Failure error={error} />
      {isExpired(error) && (
        <Row>
          <Button onPress={() => setToken(address, undefined)}>Give another token</Button>
        </Row>
      )}
    </>
  );
}
