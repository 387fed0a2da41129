import { segmentsOf, type Outline } from './pattern';

interface Branch<Item> {
  readonly children: Map<string | undefined, Branch<Item>>;
  readonly closed: Item[];
  readonly open: Item[];
}

const createBranch = <Item>(): Branch<Item> => ({ children: new Map(), closed: [], open: [] });

/** Finds the few paths that may take a URL, so that nothing compares every pair of routes. */
export class SegmentIndex<Item> {
  private readonly root = createBranch<Item>();

  add({ segments, open }: Outline, item: Item): void {
    let branch = this.root;
    for (const segment of segments) {
      const child = branch.children.get(segment) ?? createBranch<Item>();
      branch.children.set(segment, child);
      branch = child;
    }
    (open ? branch.open : branch.closed).push(item);
  }

  /** Lists of candidates, each in the order its items were added. */
  candidatesFor(url: string): (readonly Item[])[] {
    const lists: Item[][] = [];
    let branches = [this.root];
    for (const segment of segmentsOf(url)) {
      lists.push(...branches.map((branch) => branch.open));
      branches = branches.flatMap(({ children }) =>
        [children.get(segment), children.get(undefined)].filter((child) => child !== undefined),
      );
    }
    return [...lists, ...branches.flatMap((branch) => [branch.open, branch.closed])];
  }
}
