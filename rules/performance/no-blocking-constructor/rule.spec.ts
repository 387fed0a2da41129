import { describeSnippets } from '../../../test/support/snippets';
import { noBlockingConstructor } from './rule';

describeSnippets(noBlockingConstructor, {
  guilty: [
    [
      'nested loops once',
      `@Controller() class Grid { constructor() { if (on) do { for (const cell of row) fill(cell); } while (next()); } }`,
      'constructor of Grid',
    ],
  ],
  innocent: [
    ['a plain class', `class Grid { constructor(rows) { for (const row of rows) fill(row); } }`],
    [
      'a callback',
      `@Injectable() class Grid { constructor(bus) { bus.on('rows', (rows) => { for (const row of rows) fill(row); }); } }`,
    ],
  ],
});
