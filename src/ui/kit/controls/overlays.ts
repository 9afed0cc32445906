// React Aria's menus, popovers and dialogs are a tenth of the page's code, and the first table needs none of them.
export { Dialog, Heading, Menu, MenuItem, Modal, ModalOverlay, Popover, Separator, Text } from 'react-aria-components';
