import {
  Injectable,
  UnauthorizedException,
  type CanActivate,
  type ExecutionContext,
} from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import type { Request } from 'express';
import type { User } from '../users/user';
import { UsersService } from '../users/users.service';
import { IS_PUBLIC } from './access.decorators';

/** Believes the `X-User` header, which keeps the sample short. */
@Injectable()
export class AuthGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly users: UsersService,
  ) {}

  canActivate(context: ExecutionContext): boolean {
    if (this.reflector.getAllAndOverride(IS_PUBLIC, [context.getHandler(), context.getClass()])) {
      return true;
    }
    const request = context.switchToHttp().getRequest<Request & { user?: User }>();
    request.user = this.users.findByName(request.header('x-user'));
    if (!request.user) throw new UnauthorizedException();
    return true;
  }
}
