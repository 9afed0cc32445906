import { notify } from './toasts';

export async function copyText(text: string): Promise<void> {
  try {
    return await navigator.clipboard.writeText(text);
  } catch {
    // Plain http:// origins have no clipboard API, but a copy event can still be filled.
  }
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill, { once: true });
  const copied = document.execCommand('copy');
  document.removeEventListener('copy', fill);
  if (copied) return;
  // Safari copies only in the very moment of a click, and the text may have taken longer to make.
  await new Promise((resolve) =>
    notify('It is ready to be copied.', 'info', { label: 'Copy', run: () => copyText(text).then(resolve) }),
  );
}
