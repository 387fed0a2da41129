// The rules about validation and serialisation, on handlers that are not routes.
import { io } from 'socket.io-client';
import { describeExamples } from '../../../test/support/example';
import { appOf } from '../../../test/support/guarded';
import { describeSymptom } from '../../../test/support/symptom';
import {
  excludeNeedsSerializer,
  noErasedDto,
  noStrippedProperties,
  requireQueryConversion,
  requireValidationPipe,
} from '..';

const PIPE = 'app.useGlobalPipes(new ValidationPipe({ whitelist: true }))';
const graph = (main: string, { note = '@IsString()', type = 'CatInput' } = {}) => ({
  'app.module': appOf(
    `import { Query } from '@nestjs/graphql';
    @InputType() class CatInput { @Field() @IsEmail() owner: string; @Field() ${note} note: string; filledIn: string; }
    @ObjectType() class Cat { @Field({ nullable: true }) note: string; @Field({ nullable: true }) @Exclude() chip: string; @Exclude() hash: string; }
    @Resolver() class CatsResolver {
      @Query(() => Cat) cat(@Args('input', { type: () => CatInput }) input: ${type}): Cat { return Object.assign(new Cat(), input, { chip: '1' }); }
    }`,
    { imports: 'GraphQLModule.forRoot({ driver: ApolloDriver, autoSchemaFile: true })' },
  ),
  main,
});
const ask =
  (owner: string, field: string) =>
  async ({ http }) => {
    const query = `{ cat(input: { owner: "${owner}", note: "shy" }) { ${field} } }`;
    const { body } = await http.post('/graphql').send({ query });
    return body.errors ? 'refused' : body.data.cat[field];
  };
const unchecked = { observe: ask('no address', 'note'), symptom: 'shy', cured: 'refused' };

describeSymptom(requireValidationPipe, 'an argument that is not validated', {
  broken: graph(''),
  remedy: { main: PIPE },
  finding: 'no ValidationPipe reaches CatsResolver.cat(), so any input is accepted',
  ...unchecked,
});
describeSymptom(noErasedDto, 'an argument without a class', {
  broken: graph(PIPE, { type: 'Partial<CatInput>' }),
  remedy: graph(PIPE),
  finding: 'Partial<CatInput> is only Object',
  ...unchecked,
});
describeSymptom(noStrippedProperties, 'a field that the whitelist removes', {
  broken: graph(PIPE, { note: '' }),
  remedy: graph(PIPE),
  finding: 'CatInput.note has no validator',
  observe: ask('a@example.com', 'note'),
  symptom: null,
  cured: 'shy',
});
describeSymptom(excludeNeedsSerializer, 'an excluded field of the schema', {
  broken: graph(''),
  remedy: { main: 'app.useGlobalInterceptors(new ClassSerializerInterceptor(app.get(Reflector)))' },
  finding: 'sends Cat.chip despite',
  observe: ask('a@example.com', 'chip'),
  symptom: '1',
  cured: null,
});

const BID = 'class Bid { @IsInt() amount: number; }';
describeSymptom(requireValidationPipe, 'a gateway, which no global pipe reaches', {
  broken: {
    'app.module': appOf(`${BID} @WebSocketGateway() class BidsGateway {
      @SubscribeMessage('bid') place(@MessageBody() bid: Bid) { return { event: 'placed', data: {} }; } }`),
    main: PIPE,
  },
  remedy: [['@MessageBody()', '@MessageBody(ValidationPipe)']],
  finding: 'Bind a ValidationPipe to the gateway',
  async observe({ url }) {
    const socket = io(url, { transports: ['websocket'] }).emit('bid', {});
    const event = await new Promise((resolve) => socket.onAny(resolve));
    socket.close();
    return event;
  },
  symptom: 'placed',
  cured: 'exception',
});

const messages = (main: string) => ({
  'app.module': appOf(
    `${BID} @Controller() class BidsController { @EventPattern('bid') place(@Payload() bid: Bid) {} }`,
  ),
  main,
});
describeExamples(requireValidationPipe, {
  guilty: [
    [
      'a payload',
      messages('NestFactory.createMicroservice(AppModule).then((app) => app.listen());'),
      'BidsController.place()',
    ],
  ],
  innocent: [
    ['a handler that no microservice serves', messages('')],
    ['a hybrid app, which has a rule of its own', messages(`${PIPE}; app.connectMicroservice({})`)],
  ],
});

describeExamples(requireQueryConversion, {
  guilty: [],
  innocent: [
    [
      "a payload's number",
      messages(`${PIPE}; app.connectMicroservice({}, { inheritAppConfig: true })`),
    ],
  ],
});
