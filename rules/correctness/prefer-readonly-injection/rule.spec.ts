import { describeSnippets, findingsOf, fixed } from '../../../test/support/snippets';
import { preferReadonlyInjection } from './rule';

const service = (rest = '') =>
  `@Injectable() class Orders { constructor(@Inject('M') private mail: Mail) {} ${rest} }`;

describeSnippets(preferReadonlyInjection, {
  guilty: [
    ['a service', service(), 'Orders keeps the injected `mail`'],
    ['a resolver', `@Resolver() class Orders { constructor(public mail: Mail) {} }`, '`mail`'],
  ],
  innocent: [
    ['a plain class', `class Money { constructor(private amount: number) {} }`],
    [
      'a parameter that is no property',
      `@Injectable() class Orders { constructor(mail: Mail) {} }`,
    ],
    ['an assigned property', service('reset() { this.mail ??= new Mail(); }')],
    ['one assigned by destructuring', service('reset(all) { ({ mail: this.mail } = all); }')],
    [
      'one that a subclass assigns',
      `${service()} class Rush extends Orders { reset() { this['mail'] = null; } }`,
    ],
  ],
});

it('adds the keyword after the other modifiers', async () => {
  expect(await fixed(preferReadonlyInjection, service())).toContain(
    "@Inject('M') private readonly mail: Mail",
  );
});

it('offers no fix when other code may assign it', async () => {
  const findings = await findingsOf(
    preferReadonlyInjection,
    `${service()} function swap(orders) { orders.mail = null; }`,
  );
  expect(findings.map(({ fix }) => fix)).toEqual([undefined]);
});
