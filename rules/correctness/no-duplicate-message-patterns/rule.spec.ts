import { describeRule } from '../../../test/support/nest-app';
import { noDuplicateMessagePatterns } from './rule';

const pair = (first: string, second: string) =>
  `@Controller() class AController { ${first} one() {} } @Controller() class BController { ${second} two() {} }`;

describeRule(noDuplicateMessagePatterns, {
  guilty: [
    [
      'a constant',
      `const SUM = 'sum'; ${pair("@MessagePattern('sum')", '@MessagePattern(SUM)')}`,
      "AController.one() never receives 'sum': BController.two()",
    ],
    [
      'keys in another order',
      pair("@MessagePattern({ a: 1, b: 'x' })", "@MessagePattern({ b: 'x', a: 1 })"),
      'never receives {',
    ],
    [
      'a later handler for every transport',
      pair("@MessagePattern('a', Transport.TCP)", "@MessagePattern('a')"),
      'never receives',
    ],
  ],
  innocent: [
    ['events', pair("@EventPattern('a')", "@EventPattern('a')")],
    [
      'other transports',
      pair("@MessagePattern('a', Transport.TCP)", "@MessagePattern('a', Transport.NATS)"),
    ],
    [
      'computed transports',
      pair(
        "@MessagePattern('a', Number(process.env.A))",
        "@MessagePattern('a', Number(process.env.B))",
      ),
    ],
    ['computed patterns', pair('@MessagePattern(process.env.A)', '@MessagePattern(process.env.B)')],
  ],
});
