import { AuthGuard, PassportStrategy } from '@nestjs/passport';
import { Module } from '@nestjs/common';
import { describeLibrary, FACTORY } from '../../../test/support/library';
import { scanModule } from '../../runtime/scan-module';
import { passport } from '.';

describeLibrary(passport, {
  '@nestjs/passport': {
    modules: [
      'PassportModule',
      'PassportModule.register({})',
      `PassportModule.registerAsync({ ${FACTORY} })`,
    ],
  },
});

it('names the classes that Passport makes after the functions that make them', async () => {
  class Guard extends AuthGuard('own') {}
  class Strategy extends PassportStrategy(class {}, 'own') {
    validate() {}
  }
  @Module({ providers: [Guard, Strategy] })
  class AppModule {}

  expect(Object.keys((await scanModule(AppModule)).classes)).toEqual(
    expect.arrayContaining(['@nestjs/passport#AuthGuard', '@nestjs/passport#PassportStrategy']),
  );
});

it.each(Object.keys(passport.packages).filter((name) => name.startsWith('passport-')))(
  'knows the default name of %s',
  (name) => {
    const options = { secretOrKey: 'key', jwtFromRequest: () => null, clientID: 'id' };
    expect(new (require(name).Strategy)(options, () => {}).name).toBe(
      passport.packages[name]!.strategyName,
    );
  },
);
