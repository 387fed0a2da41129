import { Module, type MiddlewareConsumer, type NestModule } from '@nestjs/common';
import { BooksModule } from '../books/books.module';
import { InventoryModule } from '../inventory/inventory.module';
import { NotificationsModule } from '../notifications/notifications.module';
import { NoStoreMiddleware } from './no-store.middleware';
import { OrdersController } from './orders.controller';
import { OrdersService } from './orders.service';

@Module({
  imports: [BooksModule, InventoryModule, NotificationsModule.register('orders@example.com')],
  controllers: [OrdersController],
  providers: [OrdersService],
  exports: [OrdersService],
})
export class OrdersModule implements NestModule {
  configure(consumer: MiddlewareConsumer): void {
    consumer.apply(NoStoreMiddleware).forRoutes(OrdersController);
  }
}
