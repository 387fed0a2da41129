import { Controller, Get, Header } from '@nestjs/common';
import { Roles } from '../auth/access.decorators';
import { OrdersService } from '../orders/orders.service';

const EXPORTS_PATH = process.env.EXPORTS_PATH ?? 'reports';

@Roles('staff')
@Controller(EXPORTS_PATH)
export class ExportsController {
  constructor(private readonly orders: OrdersService) {}

  // Planted: the path comes from the environment, so only the container knows that
  // ReportsController has taken it.
  @Get('orders')
  @Header('Content-Type', 'text/csv')
  exportOrders(): string {
    const lines = this.orders.findAll().map((order) => `${order.id},${order.totalInCents}`);
    return ['id,totalInCents', ...lines].join('\n');
  }
}
