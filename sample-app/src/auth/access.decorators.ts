import { createParamDecorator, SetMetadata, type CustomDecorator } from '@nestjs/common';
import type { Role, User } from '../users/user';

export const IS_PUBLIC = 'isPublic';
export const ROLES = 'roles';

export const Public = (): CustomDecorator => SetMetadata(IS_PUBLIC, true);
export const Roles = (...roles: Role[]): CustomDecorator => SetMetadata(ROLES, roles);

export const CurrentUser = createParamDecorator(
  (_data, context) => context.switchToHttp().getRequest<{ user: User }>().user,
);
