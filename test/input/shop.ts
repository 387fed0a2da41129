const nest = (names: string) => `import { ${names} } from '@nestjs/common';\n`;

/** An app with no finding, in which every file is what keeps some rule quiet about another. */
export const SHOP = {
  'main.ts': `import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
import { configure } from './setup';
void NestFactory.create(AppModule).then((app) => configure(app).listen(3000));`,
  'setup.ts': `${nest('INestApplication, ValidationPipe')}
export function configure(app: INestApplication) {
  app.useGlobalPipes(new ValidationPipe({ transform: true, whitelist: true }));
  return app.enableShutdownHooks();
}`,
  'app.module.ts': `${nest('Module')}import { AuthModule } from './auth.module';
import { OrdersModule } from './orders.module';
import { StoreModule } from './store.module';
@Module({ imports: [AuthModule, StoreModule, OrdersModule] })
export class AppModule {}`,
  'auth.module.ts': `${nest('Module')}import { APP_GUARD } from '@nestjs/core';
import { RolesGuard } from './roles.guard';
@Module({ providers: [{ provide: APP_GUARD, useClass: RolesGuard }] })
export class AuthModule {}`,
  'roles.ts': `${nest('SetMetadata')}export const ROLES = 'roles';
export const Roles = (...roles: string[]) => SetMetadata(ROLES, roles);`,
  'roles.guard.ts': `${nest('CanActivate, ExecutionContext, Injectable')}import { Reflector } from '@nestjs/core';
import { ROLES } from './roles';
@Injectable()
export class RolesGuard implements CanActivate {
  constructor(private readonly reflector: Reflector) {}
  canActivate(context: ExecutionContext) {
    const roles = this.reflector.get(ROLES, context.getHandler());
    return roles.includes(context.switchToHttp().getRequest().role);
  }
}`,
  'tokens.ts': "export const STORE_URL = 'STORE_URL';",
  'store.module.ts': `${nest('Global, Module')}import { Store } from './store';
import { STORE_URL } from './tokens';
@Global()
@Module({ providers: [Store, { provide: STORE_URL, useValue: 'memory' }], exports: [Store, 'STORE_URL'] })
export class StoreModule {}`,
  'store.ts': `${nest('Inject, Injectable, OnApplicationShutdown')}@Injectable()
export class Store implements OnApplicationShutdown {
  constructor(@Inject('STORE_URL') readonly url: string) {}
  onApplicationShutdown() { console.log(this.url); }
}`,
  'prices/index.ts': "export * from './prices.module';\nexport * from './prices.service';",
  'prices/prices.module.ts': `${nest('Module')}import { PricesService } from './prices.service';
@Module({ providers: [PricesService], exports: [PricesService] })
export class PricesModule {}`,
  'prices/prices.service.ts': `${nest('Injectable')}@Injectable()
export class PricesService { quote() { return 42; } }`,
  'orders.module.ts': `${nest('MiddlewareConsumer, Module, NestModule')}import { OrdersController } from './orders.controller';
import { OrdersService } from './orders.service';
import { PricesModule } from './prices';
@Module({ imports: [PricesModule], controllers: [OrdersController], providers: [OrdersService] })
export class OrdersModule implements NestModule {
  configure(consumer: MiddlewareConsumer) { consumer.apply((_, __, next) => next()).forRoutes('orders'); }
}`,
  'base.service.ts': `${nest('Inject, OnModuleInit')}import { Store } from './store';
export abstract class BaseService implements OnModuleInit {
  @Inject() protected readonly store: Store;
  onModuleInit() { console.log(this.store.url); }
}`,
  'orders.service.ts': `${nest('Inject, Injectable')}import { BaseService } from './base.service';
import { PricesService } from './prices';
import { STORE_URL } from './tokens';
@Injectable()
export class OrdersService extends BaseService {
  constructor(private readonly prices: PricesService, @Inject(STORE_URL) readonly url: string) { super(); }
  place(count: number) { return count * this.prices.quote(); }
}`,
  'order.dto.ts': `import { IsInt } from 'class-validator';
export class OrderDto { @IsInt() count: number; }`,
  'orders.controller.ts': `${nest('Body, Controller, Post')}import { OrderDto } from './order.dto';
import { OrdersService } from './orders.service';
import { Roles } from './roles';
@Controller('orders')
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}
  @Post() @Roles('buyer') place(@Body() order: OrderDto) { return this.orders.place(order.count); }
}`,
};
