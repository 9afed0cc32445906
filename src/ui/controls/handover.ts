// Ways for text and files to leave the page.

export async function copyText(text: string): Promise<void> {
  if ('clipboard' in navigator && isSecureContext) return navigator.clipboard.writeText(text);
  // Plain http:// origins have no clipboard API, but a copy event can still be filled.
  const fill = (event: ClipboardEvent) => {
    event.clipboardData?.setData('text/plain', text);
    event.preventDefault();
  };
  document.addEventListener('copy', fill, { once: true });
  document.execCommand('copy');
  document.removeEventListener('copy', fill);
}

export function download(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(content);
  link.download = name.replace(/[\\/:*?"<>|\p{Cc}]/gu, '_');
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
