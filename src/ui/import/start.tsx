import { lazy } from 'react';
import type { NamedFile } from '../../contract/client';
import { openDialog } from '../kit/controls/Dialog';

const ChooseDialog = lazy(() => import('./ChooseDialog'));
const ImportDialog = lazy(() => import('./ImportDialog'));

export const startImport = (files: NamedFile[]): void => openDialog(<ImportDialog files={files} />);
export const chooseImport = (): void => openDialog(<ChooseDialog onFiles={startImport} />);
