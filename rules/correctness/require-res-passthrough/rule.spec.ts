import { describeRule, findingsIn } from '../../../test/support/nest-app';
import { describeSymptom } from '../../../test/support/symptom';
import { requireResPassthrough } from './rule';

const handler = (body: string, res = '@Res()', more = '') =>
  `@Controller() class AController { ${more} @Get() async one(${res} res) { ${body} } }`;

describeRule(requireResPassthrough, {
  guilty: [
    [
      'a header and a value',
      handler("res.status(200).set('a', 'b'); return [];"),
      'AController.one() takes @Res() without passthrough',
    ],
    ['an unused response', handler('return 1;'), 'hangs'],
    [
      'a branch that does not send',
      handler('if (this.no) return res.status(404).end(); return 1;'),
      'every branch',
    ],
    [
      'sending only on failure',
      handler('try { return await this.x(); } catch { res.sendStatus(500); }'),
      'hangs',
    ],
    [
      'an inherited handler',
      `class Base { @Get() one(@Res() res) { return 1; } } @Controller() class AController extends Base {}`,
      'AController.one()',
    ],
  ],
  innocent: [
    [
      'a redirect under passthrough',
      handler("return res.redirect('/');", '@Res({ passthrough: true })'),
    ],
    ['passthrough', handler('return 1;', '@Res({ passthrough: true })')],
    ['a returned send', handler('return res.status(200).json({});')],
    ['a send before the return', handler('res.send(1); return 1;')],
    ['a response handed on', handler('this.stream.pipe(res); return true;')],
    ['a response in an object', handler('return this.files.send({ res });')],
    ['a send in a callback', handler('this.load(() => { return res.end(); }); return true;')],
    ['a send in finally', handler('try { return 1; } finally { res.end(); }')],
    ['a rendered view', handler('return {};', '@Res()', "@Render('page')")],
    ['another decorator', handler('return 1;', '@Body()')],
    [
      'an interceptor that sends',
      `class Send { intercept(c, next) { return next.handle().subscribe((v) => c.switchToHttp().getResponse().json(v)); } } ${handler('return 1;', '@Res()', '@UseInterceptors(Send)')}`,
    ],
  ],
});

it('offers a fix only when the handler never sends', async () => {
  const [{ fix, column }] = await findingsIn(requireResPassthrough, handler('return 1;'));
  const inside = column + '@Res('.length;
  expect(fix?.edits).toMatchObject([
    { text: '{ passthrough: true }', at: { column: inside, endColumn: inside } },
  ]);
  const [mixed] = await findingsIn(
    requireResPassthrough,
    handler('if (this.no) return res.end(); return 1;'),
  );
  expect(mixed.fix).toBeUndefined();
});

describeSymptom(requireResPassthrough, 'a response that is returned under passthrough', {
  broken: `${handler('return res.status(200).json({});', '@Res({ passthrough: true })')}
    @Module({ controllers: [AController] }) export class AppModule {}`,
  remedy: [['{ passthrough: true }', '']],
  finding: 'AController.one() returns the response under passthrough',
  observe: async ({ http, logged }) => {
    await http.get('/');
    return logged;
  },
  symptom: [expect.stringMatching(/circular|headers/)],
  cured: [],
});
