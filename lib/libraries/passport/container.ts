import type { ContainerFacts } from '../container';

export const passport: ContainerFacts = {
  package: '@nestjs/passport',
  madeClasses: {
    MixinAuthGuard: 'AuthGuard',
    MixinStrategy: 'PassportStrategy',
    StrategyWithMixin: 'PassportStrategy',
  },
};
