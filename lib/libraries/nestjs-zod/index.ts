import type { Library } from '../library';

export const nestjsZod: Library = {
  packages: {
    'nestjs-zod': {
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
