import type { Library } from '../library';

export const nestjsZod: Library = {
  packages: {
    'nestjs-zod': {
      bases: {
        createZodDto: {},
        ZodValidationPipe: { optional: [0] },
        createZodValidationPipe: { optional: [0] },
        ZodSerializerInterceptor: { injects: { 0: 'Reflector' } },
        createZodSerializerInterceptor: { injects: { 0: 'Reflector' } },
      },
      keepsToItself: true,
      enhancers: {
        ZodValidationPipe: 'parses-dto-schema',
        createZodValidationPipe: 'parses-dto-schema',
        ZodSerializerInterceptor: 'serializes-by-schema',
        createZodSerializerInterceptor: 'serializes-by-schema',
      },
    },
  },
};
