/** Keys that do the same or a like thing, and what that is. */
type Shortcut = [keys: string[], effect: string];

/** Every shortcut, by where it works. The build makes a page of Help from this. */
export const SHORTCUTS: Record<string, Shortcut[]> = {
  Anywhere: [
    [['?'], 'Show this list, unless you are typing'],
    [['Ctrl+V'], 'Import the cells, JSON or files that you copied, unless you are typing'],
    [['Esc'], 'Close a menu, a dialog or Help'],
  ],
  'In a view': [
    [['Ctrl+Z'], 'Undo the last change, in whichever pane you made it'],
    [['Ctrl+Shift+Z', 'Ctrl+Y'], 'Redo it'],
    [['Shift'], "With a click on a column's tick box, tick all from the last one to this one"],
    [['←', '→', 'Home', 'End'], 'On a tab, go to another tab'],
    [['←', '→', '↑', '↓'], 'On the line between two panes, move that line'],
  ],
  'In the table': [
    [['←', '→', '↑', '↓'], 'Move by one cell'],
    [['Page Up', 'Page Down'], 'Move by one screen'],
    [['Home', 'End'], 'Go to the first or last column'],
    [['Ctrl+←', 'Ctrl+→', 'Ctrl+↑', 'Ctrl+↓'], 'Go to the edge of the table'],
    [['Ctrl+Home', 'Ctrl+End'], 'Go to the first or last cell'],
    [['Shift'], 'With any of the keys above, select as you move'],
    [['Ctrl+Space'], 'Select whole columns, with their headers'],
    [['Ctrl+A'], 'Select the whole table'],
    [['Ctrl+C'], 'Copy the selected cells'],
    [['Esc'], 'Select nothing'],
    [['Alt+↓'], "Open the column's menu"],
    [['Alt+←', 'Alt+→'], 'Make the column narrower or wider'],
    [['Enter'], 'On the Streams page, edit the event'],
  ],
  'In a query or a formula': [
    [['↓'], 'List what can be typed here'],
    [['↑', '↓'], 'Move in that list'],
    [['Enter', 'Tab'], 'Take the marked entry'],
    [['Esc'], 'Close the list'],
  ],
  'In other boxes': [
    [['Enter'], 'Apply what you typed'],
    [['Esc'], 'Put back what was there'],
    [['Enter'], "In the search of the chart's lists, tick what was found"],
  ],
  'Moving a field or a column': [
    [['Enter'], 'On its grip, pick it up'],
    [['Tab', 'Shift+Tab'], 'Go to the next or the previous place where it can go'],
    [['Enter'], 'Drop it there'],
    [['Esc'], 'Leave it where it was'],
  ],
  'In the JSON': [
    [['Ctrl+Space'], 'Complete a name or a key'],
    [['Ctrl+.'], 'List the fixes for the problem at the cursor'],
    [['Ctrl+F'], 'Find text'],
    [['F1'], "List all of the editor's commands"],
  ],
};
