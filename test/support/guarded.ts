// Parts of the examples about guards and logins.
import { JwtService } from '@nestjs/jwt';

export const REQUEST = 'context.switchToHttp().getRequest()';

/** The root module, with every class whose name ends in `Controller`, and each resolver, gateway and strategy. */
export function appOf(code: string, { imports = '', providers = '' } = {}) {
  const named = (ending: string) =>
    [...code.matchAll(new RegExp(`(?<!abstract )class (\\w+(?:${ending}))\\b`, 'g'))].map(
      (it) => it[1],
    );
  return `${code}
    @Module({
      imports: [${imports}],
      controllers: [${named('Controller')}],
      providers: [${[...named('Resolver|Gateway|Strategy'), providers]}],
    })
    export class AppModule {}`;
}

export const globalGuard = (name: string) => `{ provide: APP_GUARD, useClass: ${name} }`;

export const JWT_STRATEGY = `
  import { ExtractJwt, Strategy as Jwt } from 'passport-jwt';
  @Injectable() class JwtStrategy extends PassportStrategy(Jwt) {
    constructor() { super({ jwtFromRequest: ExtractJwt.fromAuthHeaderAsBearerToken(), secretOrKey: 'test' }); }
    validate(claims) { return claims; }
  }`;

export const LOCAL_STRATEGY = `
  import { Strategy as Local } from 'passport-local';
  @Injectable() class LocalStrategy extends PassportStrategy(Local) {
    validate(username, password) { return password === 'right' && { username }; }
  }`;

/** The guard of Nest's manual, which lets a `@Public()` route pass. */
export const PUBLIC_AWARE_GUARD = `
  const Public = () => SetMetadata('isPublic', true);
  @Injectable() class LoginGuard extends AuthGuard('jwt') {
    constructor(private reflector: Reflector) { super(); }
    canActivate(context) {
      if (this.reflector.getAllAndOverride('isPublic', [context.getHandler(), context.getClass()])) return true;
      return super.canActivate(context);
    }
  }`;

export function bearer(claims: object, secret = 'test') {
  return { authorization: `Bearer ${new JwtService({ secret }).sign(claims)}` };
}
