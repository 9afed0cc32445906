declare module 'virtual:manual' {
  /** The contents, and then each page in reading order. */
  const pages: import('./manual').ManualPage[];
  export default pages;
}
