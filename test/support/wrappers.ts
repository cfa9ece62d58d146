/** Small wrappers of real libraries, each with what it needs installed and a story. */
export const WRAPPERS = {
  mui: {
    packages: { '@mui/material': '9', '@emotion/react': '11', '@emotion/styled': '11' },
    files: {
      'src/Toast.tsx': `
        import Snackbar, { type SnackbarProps } from '@mui/material/Snackbar';
        export interface ToastProps extends Omit<SnackbarProps, 'message'> {
          /** What has happened. */
          text: string;
          /** How urgent it is. */
          tone?: 'calm' | 'loud';
        }
        export function Toast({ text, tone = 'calm', ...rest }: ToastProps) {
          return <Snackbar data-testid="toast" message={tone === 'loud' ? text.toUpperCase() : text} {...rest} />;
        }`,
      'src/Toast.stories.tsx': `
        import { Toast } from './Toast';
        export default { title: 'Toast', component: Toast };
        export const Basic = {
          args: { text: 'Saved', open: true, anchorOrigin: { vertical: 'bottom', horizontal: 'left' }, sx: { width: 200 } },
        };`,
    },
  },
  chakra: {
    packages: { '@chakra-ui/react': '3', '@emotion/react': '11' },
    files: {
      'src/Action.tsx': `
        import { Button, type ButtonProps } from '@chakra-ui/react';
        export interface ActionProps extends ButtonProps {
          /** The text on it. */
          label: string;
          /** Shows a spinner. */
          busy?: boolean;
        }
        export const Action = ({ label, busy, ...rest }: ActionProps) => <Button data-testid="action" loading={busy} {...rest}>{label}</Button>;`,
      'src/Action.stories.tsx': `
        import { ChakraProvider, defaultSystem } from '@chakra-ui/react';
        import { Action } from './Action';
        export default {
          title: 'Action',
          component: Action,
          decorators: [(Story) => <ChakraProvider value={defaultSystem}><Story /></ChakraProvider>],
        };
        export const Basic = { args: { label: 'Send', variant: 'solid', css: { marginTop: '4px' } } };`,
    },
  },
  table: {
    packages: { '@tanstack/react-table': '9' },
    files: {
      'src/Crew.tsx': `
        import { tableFeatures, useTable, type ColumnDef } from '@tanstack/react-table';
        const features = tableFeatures({});
        export interface Sailor { name: string; rank: 'mate' | 'cook' }
        interface CrewProps {
          /** A line above the table. */
          caption?: string;
          columns: ColumnDef<typeof features, Sailor>[];
          data: Sailor[];
        }
        export function Crew({ caption, columns, data }: CrewProps) {
          const table = useTable({ features, columns, data });
          return (
            <table>
              <caption>{caption}</caption>
              <thead>
                {table.getHeaderGroups().map((group) => (
                  <tr key={group.id}>{group.headers.map((header) => <th key={header.id}><table.FlexRender header={header} /></th>)}</tr>
                ))}
              </thead>
            </table>
          );
        }`,
      'src/Crew.stories.tsx': `
        import { Crew } from './Crew';
        export default { title: 'Crew', component: Crew };
        export const Basic = {
          args: { caption: 'Crew', columns: [{ accessorKey: 'name', header: 'Name' }], data: [{ name: 'Ada', rank: 'mate' }] },
        };`,
    },
  },
};
