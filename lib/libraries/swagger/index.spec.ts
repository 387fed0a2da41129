import * as real from '@nestjs/swagger';
import { describeLibrary } from '../../../test/support/library';
import { swagger } from '.';

describeLibrary(swagger);

const { defines, requires } = swagger.packages['@nestjs/swagger']!.apiDocs!;
const namedAt = (position: number) => [...Array(position).fill(undefined), 'own'];

it.each(Object.entries(defines))(
  '%s names its scheme as described',
  (method, [position, fallback]) => {
    const schemes = (args) =>
      Object.keys(new real.DocumentBuilder()[method](...args).build().components.securitySchemes);
    expect(schemes(namedAt(position))).toEqual(['own']);
    expect(fallback && schemes([])[0]).toBe(fallback);
  },
);

it.each(Object.entries(requires).filter(([name]) => name in real))(
  '%s asks for the scheme that is described',
  (decorator, { name: [position, fallback] }) => {
    const schemes = (args) => {
      class Target {}
      real[decorator](...args)(Target);
      return Reflect.getMetadata('swagger/apiSecurity', Target).flatMap(Object.keys);
    };
    expect(schemes(namedAt(position))).toEqual(['own']);
    expect(fallback && schemes([])[0]).toBe(fallback);
  },
);
