import { Body, Controller, Get, Post } from '@nestjs/common';
import { CurrentUser } from '../auth/access.decorators';
import type { User } from '../users/user';
import { OrdersService, type Order } from './orders.service';
import { PlaceOrderDto } from './place-order.dto';

@Controller('orders')
export class OrdersController {
  constructor(private readonly orders: OrdersService) {}

  @Get()
  findMine(@CurrentUser() user: User): Order[] {
    return this.orders.findFor(user);
  }

  @Post()
  place(@CurrentUser() user: User, @Body() order: PlaceOrderDto): Order {
    return this.orders.place(user, order);
  }
}
