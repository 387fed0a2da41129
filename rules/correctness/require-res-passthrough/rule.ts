import { COMMON } from '../../../lib/libraries/nest/decorators';
import { defineRule, ts, type ClassId, type Location } from '../../../lib/rule-api';
import { returnedResponseOf, unansweredReturnOf } from './unanswered-return';

interface Return {
  readonly class: ClassId;
  readonly method: string;
  readonly index: number;
  readonly returnAt: Location;
  /** It returns the response itself, and not a value in place of sending one. */
  readonly isResponse: boolean;
  /** The inside of the decorator's empty parentheses, when adding the option is all it takes. */
  readonly optionAt?: Location;
}

interface State {
  readonly returns: Return[];
  /** Interceptors that send the handler's result themselves. */
  readonly senders: ClassId[];
}

export const requireResPassthrough = defineRule<State>({
  meta: {
    id: 'correctness/require-res-passthrough',
    category: 'correctness',
    severity: 'error',
    impact: 'defect',
    scope: 'file',
    description:
      'A handler returns a value under @Res() without passthrough, or the response itself with it.',
    help: 'Use @Res({ passthrough: true }), or send the response in the handler.',
  },
  createState: () => ({ returns: [], senders: [] }),
  compilerVisitors: {
    MethodDeclaration(node, context) {
      if (ts.isIdentifier(node.name) && node.name.text === 'intercept') {
        const sends = /getResponse[^]*\.(?:send|json|end)\(/.test(node.parent.getText());
        const owner = sends ? context.ownerOf(node) : undefined;
        if (owner) context.state.senders.push(owner.class);
      }
      node.parameters.forEach((parameter, index) => {
        const call = ts.getDecorators(parameter)?.[0]?.expression;
        if (!call || !ts.isCallExpression(call) || call.arguments.some(ts.isStringLiteralLike))
          return;
        const found = unansweredReturnOf(node, parameter);
        const response =
          call.arguments.length > 0 ? returnedResponseOf(node, parameter) : undefined;
        const owner = (found ?? response) && context.ownerOf(node);
        if (!owner?.member) return;
        const place = { class: owner.class, method: owner.member, index };
        if (response)
          context.state.returns.push({
            ...place,
            returnAt: context.locate(response),
            isResponse: true,
          });
        if (!found) return;
        const { file, endLine: line, endColumn } = context.locate(call);
        const inside = {
          file,
          line,
          column: endColumn - 1,
          endLine: line,
          endColumn: endColumn - 1,
        };
        context.state.returns.push({
          ...place,
          isResponse: false,
          returnAt: context.locate(found.statement),
          optionAt: found.neverSends && call.arguments.length === 0 ? inside : undefined,
        });
      });
    },
  },
  checkApp({ app, codebase, states, report }) {
    const returns = new Map(
      states
        .flatMap((state) => state.returns)
        .map((one) => [`${one.class}.${one.method}.${one.index}.${one.isResponse}`, one]),
    );
    const senders = new Set(states.flatMap((state) => state.senders));
    for (const handler of app.httpHandlers) {
      const { parameters } = handler;
      const [response, ...others] = parameters.filter(
        ({ source }) => source === 'response' || source === 'next',
      );
      if (response?.source !== 'response' || others.length > 0) continue;
      const passes = response.passthrough === true;
      if (passes && app.model.settings.adapter === 'fastify') continue;
      const method = codebase.methodOf(handler);
      const found =
        method && returns.get(`${method.owner.id}.${method.name}.${response.index}.${passes}`);
      if (!found || method.decorator(COMMON, 'Render', 'Redirect', 'Sse')) continue;
      const interceptors = app
        .enhancersOf(handler, 'interceptor')
        .flatMap((one) => app.lineageOf(one));
      if (interceptors.some(({ id }) => senders.has(id))) continue;
      if (passes) {
        report(response, {
          message: `${handler.name}() returns the response under passthrough, so Nest tries to send that object as the body, and throws.`,
          help: 'Return the body and let Nest send it, or remove passthrough and send in every branch.',
          severity: 'warning',
          related: [{ at: found.returnAt, note: 'returns the response' }],
          subject: handler.name,
        });
        continue;
      }
      report(response, {
        message: `${handler.name}() takes @Res() without passthrough, so Nest does not send the value it returns and the request hangs.`,
        help: found.optionAt
          ? 'Write @Res({ passthrough: true }).'
          : 'Send the value through the response, or write @Res({ passthrough: true }) and return in every branch.',
        related: [{ at: found.returnAt, note: 'this value is never sent' }],
        subject: handler.name,
        fix: found.optionAt && { edits: [{ at: found.optionAt, text: '{ passthrough: true }' }] },
      });
    }
  },
});
