import { describeRule } from '../../../test/support/nest-app';
import { noUnimportedRouterModule } from './rule';

const billing = `@Controller() class Invoices { @Get() all() {} } @Module({ controllers: [Invoices] }) class Billing {}`;
const mount = "RouterModule.register([{ path: 'billing', module: Billing }])";

describeRule(noUnimportedRouterModule, {
  guilty: [
    ['a target', billing, 'mounts Billing at /billing', { module: `imports: [${mount}]` }],
    [
      'a child in a constant',
      `${billing} const routes = [{ path: 'v', children: [Billing] }];`,
      'Billing at /v',
      { module: 'imports: [RouterModule.register(routes)]' },
    ],
  ],
  innocent: [
    [
      'a target imported further down',
      `${billing} @Module({ imports: [Billing] }) class Shop {}`,
      { module: `imports: [Shop, ${mount}]` },
    ],
    [
      'computed imports',
      `${billing} declare function plugins(): any[];`,
      { module: `imports: [...plugins(), ${mount}]` },
    ],
    ['an empty module', '@Module({}) class Billing {}', { module: `imports: [${mount}]` }],
  ],
});
