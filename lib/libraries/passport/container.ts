import type { ContainerFacts } from '../container';

export const passport: ContainerFacts = {
  package: '@nestjs/passport',
  madeClasses: {
    MixinAuthGuard: 'AuthGuard',
    MixinStrategy: 'PassportStrategy',
    StrategyWithMixin: 'PassportStrategy',
  },
  strategies: { file: /node_modules[\\/]passport[\\/]lib[\\/]index\.js$/, property: '_strategies' },
};
