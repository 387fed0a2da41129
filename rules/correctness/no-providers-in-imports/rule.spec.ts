import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noProvidersInImports } from './rule';

describeWiring(noProvidersInImports, {
  guilty: [
    [
      "a library's service",
      root('imports: [JwtService]'),
      /^fatal: JwtService is a provider.*Import JwtModule.register\(\)/,
    ],
    [
      'a custom provider',
      root(`imports: [{ provide: 'url', useValue: '' }]`),
      /^fatal: .*'url' } is a provider.*Move it to `providers`/,
    ],
    [
      'a forRoot that is not called',
      root('imports: [ConfigModule.forRoot]'),
      /^fatal: .*Call it: ConfigModule.forRoot\(\)/,
    ],

    [
      'a provider',
      '@Injectable() class A {} @Module({ providers: [A], exports: [A] }) class Owner {}' +
        root('imports: [A]'),
      /^fatal: A is a provider.*Import Owner, which exports A/,
    ],
    [
      'a controller behind a constant',
      '@Controller() class C {} const parts = [C];' + root('imports: [...parts]'),
      /^fatal: C is a controller/,
    ],
    [
      'a subclass of a provider',
      '@Injectable() class A {} class B extends A {}' + root('imports: [B]'),
      /^fatal: B is a provider/,
    ],
    [
      'false',
      '@Module({}) class M {} const on = false;' + root('imports: [on && M]'),
      /^fatal: false is no module/,
    ],
  ],
  innocent: [
    ['a plain class', 'class Plain {}' + root('imports: [Plain]')],
    [
      'a filtered list',
      '@Module({}) class M {}' + root('imports: [process.env.NEVER_SET && M].filter(Boolean)'),
    ],
    [
      'a promised dynamic module',
      'class M { static async load() { return { module: M }; } }' + root('imports: [M.load()]'),
    ],
  ],
});
