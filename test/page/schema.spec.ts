import { createProject } from '../support/project';
import { open, seriousViolations, textOf } from './browser';
import { clinic } from './clinic';
import { writeReport } from './running';

const TYPEORM = `import { Column, Entity, JoinColumn, JoinTable, ManyToMany, ManyToOne, OneToMany, OneToOne, PrimaryColumn } from 'typeorm';`;

const files = {
  'package.json': clinic['package.json'],
  'tsconfig.json': clinic['tsconfig.json'],
  'src/app.module.ts': `import { Module } from '@nestjs/common'; @Module({}) export class AppModule {}`,
  'src/ids.ts': `${TYPEORM}
const noted: { target: object; key: string }[] = [];
export const RowId = () => (target: object, key: string) => { noted.push({ target, key }); };
export function addIds() { for (const { target, key } of noted) Column('int')(target, key); }`,
  'src/old/tag.ts': `${TYPEORM}
@Entity('old_tags') export class Tag { @PrimaryColumn() id: number; @Column() legacy: string; }`,
  'src/shop/entities.ts': `${TYPEORM}
import { Audited } from 'audit';
import { RowId } from '../ids';
@Entity('people') export class Person {
  @PrimaryColumn() id: number;
  @Audited() reviewer: string;
  @OneToMany(() => Order, (order) => order.buyer) orders: Order[];
  @OneToOne(() => Order) @JoinColumn() cart: Order;
  @ManyToOne(() => Person) mother: Person;
  @ManyToOne(() => Person) father: Person;
}
@Entity('orders') export class Order {
  @PrimaryColumn() id: number;
  @RowId() buyerId: number;
  @ManyToOne(() => Person, (person) => person.orders) buyer: Person;
  @ManyToOne('people') seller: object;
  @ManyToMany(() => Person) @JoinTable() watchers: Person[];
  @ManyToOne('old_tags') tag: object;
  @ManyToOne('nowhere') lost: object;
}
@Entity() export class Tag { @PrimaryColumn() id: number; }`,
};

let report: string;
beforeAll(async () => {
  report = `${await writeReport(createProject(files))}#schema`;
});

const side = (page, part) => textOf(page, 'Entities', part);
const follow = (page, name) =>
  page
    .getByRole('region', { name: 'Entities', exact: true })
    .getByRole('link', { name, exact: true })
    .press('Enter');

it('draws each relation once, on a line of its own', async () => {
  const page = await open(report);
  await side(page, 'Order');
  const edges = page.locator('.edges > path');
  expect((await edges.allTextContents()).sort()).toEqual([
    'Order.buyer → Person (many-to-one)',
    'Order.seller → Person (many-to-one)',
    'Order.tag → Tag (old) (many-to-one)',
    'Order.watchers → Person (many-to-many)',
    'Person.cart → Order (one-to-one)',
    'Person.father → Person (many-to-one)',
    'Person.mother → Person (many-to-one)',
  ]);
  const middles = await edges.evaluateAll((paths: SVGPathElement[]) =>
    paths.map((path) => path.getPointAtLength(path.getTotalLength() / 2)).map(({ x, y }) => [x, y]),
  );
  const distances = middles.flatMap(([x, y], index) =>
    middles.slice(index + 1).map(([otherX, otherY]) => Math.hypot(x - otherX, y - otherY)),
  );
  expect(Math.min(...distances)).toBeGreaterThan(4);

  await follow(page, 'Order');
  expect(await side(page, 'table orders')).toMatch(/seller → Person .*lost → nowhere not found/);
  await follow(page, 'Tag (old)');
  expect(await side(page, 'table old_tags')).toMatch(/legacy .*Order\.tag/);
});

it("finds a column of the project's own decorator, and says which list is incomplete", async () => {
  const page = await open(report, { viewport: { width: 400, height: 800 } });
  await side(page, 'Order');
  expect(
    await page.locator('.node', { hasText: 'incomplete' }).locator('.name').allTextContents(),
  ).toEqual(['Person']);

  await page.keyboard.press('/');
  await page.keyboard.type('buyerid');
  await side(page, /Entities 1/);
  await follow(page, 'Order');
  const order = await side(page, 'table orders');
  expect(order).toContain('buyerId int');
  expect(order).not.toContain('incomplete');

  await follow(page, 'Person.cart');
  const person = await side(page, 'table people');
  expect(person).toMatch(/incomplete.*@Audited on reviewer/);
  expect(person).not.toContain('no timestamp');
  expect(await seriousViolations(page)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(400);
});
