import { describeSnippets } from '../../../test/support/snippets';
import { noBusinessLogicInControllers } from './rule';

const short = (body) => `@Controller() class Orders { @Get() async list(a) { ${body} } }`;
const handler = (body) => short(`await a.load(); a.touch(); ${body}`);

describeSnippets(noBusinessLogicInControllers, {
  guilty: [
    ['a loop', handler('while (a.next()) a.count++;'), 'Orders.list() has a loop'],
    ['a switch', handler('switch (a) { case 1: return 2; }'), 'a switch'],
    ['two decisions', handler('if (a.x) a.y = 1; if (a.z) return 2;'), '2 if statements'],
    [
      'two array operations',
      handler('return a.filter(Boolean).map((one) => one.id);'),
      '2 array operations',
    ],
    [
      'one long statement',
      short('for (const b of a) { const c = b.x; b.y = c; b.z = c; await save(b); }'),
      'a loop',
    ],
  ],
  innocent: [
    [
      'two lines that shape a result',
      short('const b = await a.all(); return b.filter(Boolean).map(toDto);'),
    ],
    ['two lines with a loop', short('for (const b of a) await this.orders.add(b); return true;')],
    [
      'checks that log and throw, or throw through a helper',
      handler(
        'if (a.x) { this.logger.warn(a); throw a; } if (a.y) throwHttpError(a); if (a.z) return 1;',
      ),
    ],
    ['one chain', handler('if (a.x) return 1; else if (a.y) return 2; else return 3;')],
    [
      'checks that throw',
      handler('if (!a) throw new Error(); if (!a.x) { throw new Error(); } if (a.y) return 1;'),
    ],
    [
      'the two ends of a subscription',
      handler('a.subscribe({ error: () => done(a.map(id)), complete() { done(a.map(id)); } });'),
    ],
    ['a stream', handler('for await (const part of a.parts()) await save(part);')],
    [
      'operators and mappers',
      handler(
        'return this.mapper.map(a, Dto).sort({ id: 1 }).pipe(map(one), filter(two), this.mapper.map(a));',
      ),
    ],
    [
      'a method that is no handler',
      `@Controller() class Orders { @Cron('*') sweep(all) { for (const one of all) one.drop(); } }`,
    ],
  ],
});
