import { describeSnippets } from '../../../test/support/snippets';
import { noAsyncWithoutAwait } from './rule';

describeSnippets(noAsyncWithoutAwait, {
  guilty: [
    [
      'a search in an array',
      'class Users { all: string[] = []; async one(id) { return this.all.find((it) => it === id); } }',
      'one() is async',
    ],
    [
      'a method',
      `class Prices { async all(): Promise<number[]> { return []; } }`,
      'Prices.all() is async',
    ],
    ['a function', `export async function load() { console.log('x'); }`, 'load() is async'],
    [
      'an await that belongs to a callback',
      `class Prices { async all(ids) { ids.forEach(async (id) => { await id; }); } }`,
      'Prices.all()',
    ],
    [
      'the result of a synchronous method',
      `class Prices { one() { return 1; } async all() { return this.one(); } }`,
      'Prices.all()',
    ],
  ],
  innocent: [
    [
      'for await',
      `async function read(stream) { for await (const chunk of stream) console.log(chunk); }`,
    ],
    ['await using', `async function read(open) { await using file = open(); }`],
    ['a generator', `async function* read() { yield 1; }`],
    [
      'a returned promise',
      `class Prices { constructor(private repo: Repository<Price>) {} async all() { return this.repo.find(); } }`,
    ],
    [
      'handlers',
      `class Prices { @Get() async all() { return 1; } @Mutation() async add() { return 1; } }`,
    ],
    [
      "an interface's method",
      `interface Store { get(): Promise<number> } class Memory implements Store { async get() { return 1; } }`,
    ],
    [
      'a default for subclasses',
      `class Base { async run() {} } class Job extends Base { async run() { await 1; } }`,
    ],
  ],
});
