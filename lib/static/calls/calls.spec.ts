import { testRule } from '../../engine/rule-tester';
import { defineRule } from '../../engine/rule/rule';
import type { JudgeContext } from '../../engine/rule/rule';
import { show } from '../../../test/support/linked';
import { CallQueries } from './call-queries';
import { CallReads } from './call-reads';
import type { Callable, CallSite, CallTarget } from './calls';

const NEST = "import { Controller, Get, Inject, Injectable, Module } from '@nestjs/common';";

/** What a rule is given for these files. */
async function contextOf(files: string | Record<string, string>) {
  let given!: JudgeContext;
  const meta = { id: 'custom/ask', category: 'correctness', severity: 'info' } as const;
  await testRule(
    defineRule({
      meta: { ...meta, description: 'Asks.', help: 'None.' },
      judge: (context) => void (given = context),
    }),
    files,
  );
  const { calls, codebase } = given;
  const callable = (name: string): Callable => {
    const [first, member] = name.split('.');
    const owner = codebase.classes.find((one) => one.name === first);
    return owner
      ? { file: owner.file, class: owner, name: member }
      : { file: '/project/src/example.ts', name };
  };
  const reachedFrom = (name: string) =>
    calls.callsFrom(callable(name)).map((site) => calls.targetsOf(site).map(label).join(' | '));
  return { ...given, callable, reachedFrom };
}

const nameOf = ({ class: owner, name }: Callable) => [owner?.name, name].filter(Boolean).join('.');
const ownerOf = ({ owner }: CallSite) => nameOf(owner);

function label(target: CallTarget) {
  if (target.kind === 'project') return nameOf(target.callable);
  if (target.kind !== 'library') return target.kind;
  return `${target.package}:${[target.class ?? [], target.path].flat().join('.')}`;
}

describe('a call site', () => {
  it('says how its result is used', async () => {
    const { calls } = await contextOf(`async function run(ok) {
      await (awaited() as any); dropped(); void voided(); chained().next; take(passed());
      const x = kept(); ok && guarded(); tested() || 1; ok ? 1 : branch(); [].map(() => concise());
      return ok ?? returned();
    }`);
    const uses = Object.fromEntries(calls.named(/./).map(({ name, use }) => [name, use]));
    expect(uses).toMatchObject({
      ...Object.fromEntries(
        ['awaited', 'dropped', 'voided', 'chained', 'passed', 'kept', 'returned'].map((use) => [
          use,
          use,
        ]),
      ),
      guarded: 'dropped',
      tested: 'kept',
      branch: 'dropped',
      concise: 'returned',
    });
  });

  it('has its kind, owner and surroundings, in the order the calls run', async () => {
    const { calls, callable } = await contextOf(`${NEST}
      top();
      const arrow = () => sql\`a\`;
      @Module({ providers: [{ provide: 'a', useFactory: () => made() }] })
      class A {
        held = new Held();
        handle = () => handled();
        constructor() { outer(inner()); setTimeout(() => later()); [].map(this.handle); }
      }`);
    const facts = calls.named(/^(top|sql|made|Held|handled?|later|Module)$/).map((site) => {
      const within = site.within.map(({ kind, name, passedTo }) => name ?? passedTo ?? kind);
      return [site.name, site.kind, ownerOf(site), site.runsLater, ...within].join(' ');
    });
    expect(facts).toEqual([
      'top call  false',
      'sql tag arrow false',
      'made call A true useFactory providers decorator',
      'Held new A.held false',
      'handled call A.handle false',
      'later call A.constructor true setTimeout',
      'handle reference A.constructor false',
    ]);
    expect(calls.callsFrom(callable('A.constructor')).map(({ name }) => name)).toEqual(
      'Held inner outer later setTimeout handle map'.split(' '),
    );
  });

  it('has its arguments, type arguments and places', async () => {
    const { calls, codebase } = await contextOf(`const KEY = 'flag';
function read(config) {
  const where = { id: undefined, name: \`\${KEY}s\` };
  config.get<boolean | null>(KEY, { where }, -1);
}`);
    const [site] = calls.named('get');
    expect(site!.args.map((one) => show(codebase.evaluate(one)))).toEqual([
      "'flag'",
      "{where: {id: undefined, name: 'flags'}}",
      '-1',
    ]);
    expect(site!.typeArguments).toMatchObject([{ kind: 'union', text: 'boolean | null' }]);
    expect(site!.at).toMatchObject({ line: 4, column: 3, endLine: 4, endColumn: 49 });
    expect(site!.args[1]!.at).toMatchObject({ line: 4, column: 35, endColumn: 44 });
  });

  it("tells which of its owner's parameters go into an argument", async () => {
    const { calls } = await contextOf(`function find(db, name: string, { sort }) {
      const alias = name;
      let sql = 'SELECT 1';
      sql = sql + sort;
      [].forEach((row) => db.query(alias, sql, row));
    }`);
    const [alias, sql, row] = calls.named('query')[0]!.args;
    expect(alias!.local).toEqual({ name: 'alias', parameter: 1 });
    expect(row!.local).toEqual({ name: 'row', parameter: undefined });
    expect(sql).toMatchObject({
      kind: 'opaque',
      parts: [
        { value: 'SELECT 1' },
        { right: { key: 'sort', object: { local: { parameter: 2 } } } },
      ],
    });
  });

  it('stays small where locals double, and open where data is cut', async () => {
    const doubled = Array.from({ length: 3000 }, (_, n) => `const a${n + 1} = [a${n}, a${n}];`);
    const wide = Array.from({ length: 100 }, (_, n) => `k${n}: 1`);
    const { calls, codebase } = await contextOf(
      `function f(a0) { ${doubled.join('\n')} use(a3000, { ${wide} }); }`,
    );
    const [deep, cut] = calls.named('use')[0]!.args;
    expect(JSON.stringify(deep).length).toBeLessThan(50_000);
    expect(codebase.evaluate(cut!)).toMatchObject({ kind: 'object', open: true });
  });
});

it('gives what a function returns, with the result of a mapping', async () => {
  const { calls, callable } = await contextOf(`class A {
    all(rows): object[] { const inner = () => 1; return rows.map((row) => ({ ...row })); }
  }`);
  const rows = { kind: 'member', object: { local: { parameter: 0 } } };
  const copy = { kind: 'object', entries: [{ value: { parts: [rows] } }] };
  expect(calls.returnsOf(callable('A.all'))).toMatchObject([
    { kind: 'call', args: [{ function: { body: [{ value: copy }] } }] },
  ]);
});

describe('through the wiring', () => {
  const APP = `${NEST}
    import { Repository } from 'typeorm';
    abstract class Store { abstract save(): void; }
    @Injectable() class SqlStore extends Store {
      constructor(@Inject('ROWS') private rows: Repository<object>) { super(); }
      save() { this.rows.createQueryBuilder().where('1'); }
    }
    @Injectable() class UnusedStore extends Store { save() {} }
    interface Mailer { send(): void }
    @Injectable() class Smtp { send() {} }
    abstract class Base {
      constructor(protected readonly kept: Store) {}
      run() { this.step(); this.kept.save(); }
      step() {}
    }
    @Injectable() class Orders extends Base {
      constructor(store: Store, @Inject('MAIL') private mail: Mailer, @Inject('X') private x: Mailer) {
        super(store);
        store.save();
      }
      step() { super.step(); const { mail } = this; mail.send(); this.x.send(); }
    }
    @Controller() class Api {
      constructor(private orders: Orders) {}
      @Get() list() { return this.orders.run(); }
    }
    @Module({
      controllers: [Api],
      providers: [
        Orders, Smtp, { provide: Store, useClass: SqlStore }, { provide: 'MAIL', useExisting: Smtp },
        { provide: 'X', useFactory: () => JSON.parse('') }, { provide: 'ROWS', useValue: {} },
      ],
    })
    class AppModule {}`;

  it('a call reaches the class that is provided, or is marked', async () => {
    const { reachedFrom } = await contextOf(APP);
    expect(reachedFrom('Orders.constructor')).toEqual(['Base.constructor', 'SqlStore.save']);
    expect(reachedFrom('Orders.step')).toEqual(['Base.step', 'Smtp.send', 'unresolved']);
    expect(reachedFrom('Base.run')).toEqual(['Orders.step', 'SqlStore.save']);
  });

  it('callers are those that really reach it', async () => {
    const { calls, callable } = await contextOf(APP);
    const callers = (name: string) => calls.callersOf(callable(name)).map(ownerOf);
    expect(callers('SqlStore.save')).toEqual(['Base.run', 'Orders.constructor']);
    expect(callers('UnusedStore.save')).toEqual([]);
    expect(
      calls.followBack(calls.named('send').slice(0, 1)).steps.map(({ site }) => ownerOf(site)),
    ).toEqual(['Orders.step', 'Base.run', 'Api.list']);
  });

  it('a trace leads from an entry point to the library', async () => {
    const { calls, callable } = await contextOf(APP);
    const { steps, complete } = calls.follow(callable('Api.list'));
    const chain = [];
    for (let step = steps.at(-1); step; step = step.from) chain.unshift(label(step.target));
    expect(complete).toBe(true);
    expect(chain).toEqual([
      'Base.run',
      'SqlStore.save',
      'typeorm:Repository.createQueryBuilder.().where',
    ]);
    expect(calls.follow(callable('Api.list'), { enters: () => false }).steps).toHaveLength(1);
  });
});

describe('by declarations', () => {
  const FILES = {
    'src/example.ts': `import { readFileSync as slurp } from 'node:fs';
      import * as crypto from 'crypto';
      import { PrismaClient } from '@prisma/client';
      import chosen, { renamed, Util } from './barrel';
      class Db extends PrismaClient { all() { return this.user.findMany(); } }
      function run(db: Db, unknown) {
        const inner = () => 1;
        renamed(); chosen(); Util.of().make(); slurp('a'); crypto.createHash('a').update('b');
        db.$connect(); inner(); unknown.readFileSync(); new Util();
      }`,
    'src/barrel.ts': "export { default, helper as renamed, Util } from './helpers';",
    'src/helpers.ts': `export const helper = () => {};
      export default function fallback() {}
      export class Util { static of() { return new Util(); } make() {} }`,
  };

  it('functions, static methods and libraries are found', async () => {
    const { reachedFrom, calls } = await contextOf(FILES);
    expect(reachedFrom('run')).toEqual([
      'helper',
      'fallback',
      'Util.of',
      'Util.make',
      'fs:readFileSync',
      'crypto:createHash',
      'crypto:createHash.().update',
      '@prisma/client:PrismaClient.$connect',
      'local',
      'unresolved',
      'Util.constructor',
    ]);
    expect(reachedFrom('Db.all')).toEqual(['@prisma/client:PrismaClient.user.findMany']);
    expect(calls.named('readFileSync')).toHaveLength(2);
    expect(calls.toLibrary('fs', /Sync$/)).toHaveLength(1);
  });

  it('callers are found under other names', async () => {
    const { calls, callable } = await contextOf(FILES);
    for (const name of ['helper', 'fallback'])
      expect(calls.callersOf({ file: '/project/src/helpers.ts', name }).map(ownerOf)).toEqual([
        'run',
      ]);
    const made = calls.constructionsOf(callable('Util').class!);
    expect(made.map(({ place }) => place)).toEqual(['run', 'Util.of']);
    expect(calls.callsIn(callable('Db').class!).map(({ name }) => name)).toEqual(['findMany']);
    expect(calls.callersOf(callable('Util.constructor')).map(ownerOf)).toEqual(['run', 'Util.of']);
  });

  it('recursion ends, and a trace that is cut says so', async () => {
    const chain = Array.from({ length: 40 }, (_, n) => `function f${n}() { f${n + 1}(); }`);
    const { calls, callable } = await contextOf(`function a() { a(); } ${chain.join('\n')}`);
    expect(calls.follow(callable('a')).complete).toBe(true);
    expect(calls.followBack(calls.named('a')).complete).toBe(true);
    expect(calls.follow(callable('f0')).complete).toBe(false);
    expect(calls.followBack(calls.named('f39')).complete).toBe(false);
  });
});

it('works a shared answer out once, and makes each asker depend on what it read', async () => {
  const { calls, apps } = await contextOf('first(); second();');
  const index = calls['index'];
  const work = jest.fn((project, name) => project.calls.named(name).length);
  const file = '/project/src/example.ts';
  for (const reads of [new CallReads(), new CallReads()]) {
    expect(new CallQueries(index, apps, reads).shared(work, 'first')).toBe(1);
    expect(reads.among(file, () => index.sitesIn(file)).map(({ name }) => name)).toEqual(['first']);
  }
  expect(work).toHaveBeenCalledTimes(1);
  expect(calls.shared(work, 'third')).toBe(0);
});
