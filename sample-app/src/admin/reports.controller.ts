import { Controller, Get } from '@nestjs/common';
import { Roles } from '../auth/access.decorators';
import { InventoryService } from '../inventory/inventory.service';
import { OrdersService, type Order } from '../orders/orders.service';

@Roles('staff')
@Controller('reports')
export class ReportsController {
  constructor(
    private readonly orders: OrdersService,
    private readonly inventory: InventoryService,
  ) {}

  @Get('orders')
  listOrders(): Order[] {
    return this.orders.findAll();
  }

  @Get('sales')
  listSales(): Record<number, number> {
    return this.inventory.sales();
  }
}
