import { describeWiring, root } from '../../../test/support/wiring-cases';
import { noDuplicateInstances } from './rule';

const twice = (members) =>
  `@Injectable() class A { ${members} } @Module({ providers: [A], exports: [A] }) class Owner {}` +
  root('imports: [Owner], providers: [A]');

describeWiring(noDuplicateInstances, {
  guilty: [
    [
      'a second event emitter',
      root('imports: [EventEmitterModule.forRoot()], providers: [EventEmitter2]'),
      'has no listeners',
    ],
    [
      'a connection that the constructor opens',
      `import { DataSource } from 'typeorm'; @Injectable() class Db { private source: DataSource; constructor() { if (process.env.NEVER_SET) this.source = new DataSource(null); } } @Module({ providers: [Db] }) class Other {}` +
        root('imports: [Other], providers: [Db]'),
      'each opens its own DataSource connection',
    ],

    [
      'a list in two modules',
      twice('items = []; add(x) { this.items.push(x); }'),
      /in the providers of Owner and AppModule.*own `items`.*Remove A from the providers of AppModule and import Owner\./,
    ],
    ['a counter', twice('last = 0; next() { return ++this.last; }'), 'own `last`'],
    ['a start-up hook', twice('onModuleInit() {}'), 'onModuleInit() runs twice'],
    ['a scheduled job', twice(`@Cron('0 0 1 1 *') send() {}`), 'send() runs twice'],
    [
      'useClass for useExisting',
      '@Injectable() class A { seen = new Set(); see(x) { this.seen.add(x); } }' +
        root(`providers: [A, { provide: 'alias', useClass: A }]`),
      'Write useExisting: A',
    ],
    [
      "a library's service provided again",
      `@Module({ imports: [JwtModule.register({ secret: 's' })] }) class Auth {}` +
        root('imports: [Auth], providers: [JwtService]'),
      'AppModule provides its own JwtService',
    ],
  ],
  innocent: [
    [
      'a second ConfigService, which reads the same values',
      root('imports: [ConfigModule.forRoot()], providers: [ConfigService]'),
    ],
    ['a stateless class', twice('double(x) { return x * 2; }')],
    ['a value that only the constructor sets', twice('size; constructor() { this.size = 1; }')],
    [
      'a call on a collaborator',
      'class Store { set() {} }' + twice('store = new Store(); save() { this.store.set(); }'),
    ],
    [
      'a transient class',
      twice('name; rename(x) { this.name = x; }').replace(
        '@Injectable()',
        '@Injectable({ scope: Scope.TRANSIENT })',
      ),
    ],
    [
      'instances that are given different values',
      `@Injectable() class A { n = 0; constructor(@Inject('name') name) {} up() { this.n++; } } @Module({ providers: [A, { provide: 'name', useValue: 1 }] }) class One {}` +
        root(`imports: [One], providers: [A, { provide: 'name', useValue: 2 }]`),
    ],
    ["a library's service without its module", root('providers: [JwtService]')],
  ],
});
