import { fn } from 'storybook/test';
import preview from '../.storybook/preview';
import { Tabs, TabsContent, TabsList, TabsTrigger } from './Tabs';

const meta = preview.meta({ title: 'Tabs', component: Tabs });

/** Every element below the args has rows of its own, and Save writes its attributes. */
export const Settings = meta.story({
  args: { defaultValue: 'account', onValueChange: fn() },
  render: (args) => (
    <Tabs {...args}>
      <TabsList>
        <TabsTrigger value="account">Account</TabsTrigger>
        <TabsTrigger value="billing" badge={{ count: 2 }}>
          Billing
        </TabsTrigger>
        <TabsTrigger value="team">Team</TabsTrigger>
      </TabsList>
      <TabsContent value="account">Change your name and your password.</TabsContent>
      <TabsContent value="billing">Two invoices are waiting.</TabsContent>
      <TabsContent value="team">Nobody has been invited yet.</TabsContent>
    </Tabs>
  ),
});
