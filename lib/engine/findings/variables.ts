import { groupBy, uniqueBy } from '../../model/collections';
import type { Location } from '../../model/location';
import type { Variables } from '../../model/variables';
import { variablesInExample } from '../../static/settings/variables';
import type { Plan } from '../plan/plan';
import type { Analysis } from '../run/run-project';

/** `.env.example`, `.env.local.sample`, `env-example-mysql`, `example.env`. */
const EXAMPLE_FILE =
  /^\.?env(?:[._-]\w+)?[._-](?:example|sample|template|dist)(?:[._-]\w+)?$|^\.?(?:example|sample)\.env$/;

/** What the projects read, beside the example files in their folders and in the scanned one. */
export function variablesOf(plan: Plan, analyses: readonly Analysis[]): Variables {
  const { fs } = plan.host;
  const own = analyses.map(({ project }) => project.root);
  const examples = [...new Set([plan.root, ...own])].flatMap((folder) =>
    fs
      .list(folder)
      .filter(({ name, kind }) => kind !== 'directory' && EXAMPLE_FILE.test(name))
      .map(({ name }) => `${folder}/${name}`)
      .sort()
      .map((file) => ({
        folder,
        file,
        names: [...variablesInExample(fs.readText(file) ?? '').keys()],
      })),
  );
  const listed = new Set(examples.flatMap(({ names }) => names));
  const read = groupBy(
    analyses.flatMap(({ variables }) => variables?.variables ?? []),
    ({ name }) => name,
  );
  // A monorepo's own file also serves the projects that are left out.
  const isWhole = plan.layout !== 'member' && analyses.length >= plan.projects.length;
  const expected = examples.filter(({ folder }) => isWhole || own.includes(folder));
  const spotOf = ({ file, line }: Location): Variables['computed'][number] => ({
    filePath: file,
    line,
  });
  const unique = <Item>(items: Item[]): Item[] => uniqueBy(items, (it) => JSON.stringify(it));

  return {
    variables: [...read.keys()].sort().map((name) => {
      const all = read.get(name)!;
      const required = all.some((it) => it.required);
      return {
        name,
        required,
        conditional: !required && all.some((it) => it.conditional),
        hasDefault: all.every((it) => it.hasDefault),
        places: unique(
          all.flatMap((it) => it.places.map(({ at, via }) => ({ ...spotOf(at), via }))),
        ),
        ...(examples.length > 0 && { inExample: listed.has(name) }),
      };
    }),
    exampleFiles: examples.map(({ file }) => file),
    neverRead: unique(expected.flatMap(({ names }) => names))
      .filter((name) => !read.has(name))
      .sort(),
    computed: unique(analyses.flatMap(({ variables }) => variables?.computed.map(spotOf) ?? [])),
  };
}
