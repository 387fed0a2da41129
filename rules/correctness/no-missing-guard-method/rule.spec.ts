import { describeSnippets } from '../../../test/support/snippets';
import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noMissingGuardMethod } from './rule';

const app = (guard, bound = 'Gate') => `${guard}
  @Controller() class Orders { @UseGuards(${bound}) @Get() list() {} @UseGuards(${bound}) @Post() add() {} }
  ${root('controllers: [Orders]')}`;
const on = (version) => ({
  'package.json': JSON.stringify({ dependencies: { '@nestjs/core': version } }),
});

describeSnippets(noMissingGuardMethod, {
  guilty: [
    [
      'an unused class named as a guard',
      `@Injectable() class AdminGuard { check() {} }`,
      'AdminGuard is named as a guard',
    ],
    [
      'an aliased interface',
      `import { CanActivate as Can } from '@nestjs/common'; class Gate implements Can {}`,
      'Gate implements CanActivate',
    ],
    [
      'an abstract method left open',
      `abstract class Base implements CanActivate { abstract canActivate(); } class Gate extends Base {}`,
      'Gate implements',
    ],
    [
      'a bound class once, whatever its name',
      app('class Gate {}'),
      'Gate is bound as a guard of Orders.list()',
    ],
    [
      'what Nest 10 does',
      { ...on('^10.0.0'), app: app('class Gate {}') },
      'so Nest skips it and lets every request through',
    ],
    [
      'both outcomes where a range allows both',
      { ...on('^11.0.0'), app: app('class Gate {}') },
      'on earlier versions',
    ],
  ],
  innocent: [
    [
      'an arrow property',
      `@Injectable() class AdminGuard implements CanActivate { canActivate = () => true; }`,
    ],
    [
      'a method assigned in the constructor',
      app(`class Gate { constructor() { this.canActivate = () => true; } }`),
    ],
    [
      'an inherited method',
      {
        base: `export class Base { canActivate() { return true; } }`,
        app: app(`import { Base } from './base'; class Gate extends Base {}`),
      },
    ],
    ['a Passport guard', `@Injectable() class JwtGuard extends AuthGuard('jwt') {}`],
    [
      'a base class with helpers',
      `@Injectable() class BaseGuard { user() {} } class AdminGuard extends BaseGuard { canActivate() {} }`,
    ],
    [
      'a service that is only named so',
      `@Injectable() class QuotaGuard { check() {} } @Injectable() class Orders { constructor(quota: QuotaGuard) {} }`,
    ],
  ],
});

describe('on real Nest', () => {
  describeWiring(noMissingGuardMethod, {
    guilty: [
      ['a class on a handler', app('class Gate {}'), /^fatal: Gate is bound/],
      ['an instance on a handler', app('class Gate {}', 'new Gate()'), /^fatal: /],
      [
        'an APP_GUARD',
        `class Gate {} ${root('providers: [{ provide: APP_GUARD, useClass: Gate }]')}`,
        /^fatal: Gate is bound as a global guard/,
      ],
      [
        'a request-scoped one, which fails only on a request',
        app(
          `import { Scope as Life } from '@nestjs/common'; @Injectable({ scope: Life.REQUEST }) class Gate {}`,
        ),
        /^Gate .* Nest refuses it/,
      ],
    ],
    innocent: [['a static method', app('class Gate { static canActivate() { return true; } }')]],
  });
});
