import { Controller, Delete, Get, Injectable, Module, Param } from '@nestjs/common';
import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';

@Injectable()
export class OrdersService {
  async remove(id: string) {
    console.log(id, process.env.REGION, process.env.SHARD, readFileSync('orders.txt'));
  }

  hashPassword(password: string) {
    return createHash('md5').update(password).digest('hex');
  }

  total(formula: string) {
    // nestjs-doctor-ignore-next-line security/no-eval
    return eval(formula);
  }
}

@Controller('orders')
export class OrdersController {
  constructor(private orders: OrdersService) {}

  @Get(':id')
  find(@Param('id') id: string): string {
    return id;
  }

  @Get('latest')
  latest() {
    return new OrdersService().total('1');
  }

  @Delete(':id')
  remove(@Param('id') id: string) {
    return this.orders.remove(id);
  }
}

@Module({ controllers: [OrdersController], providers: [OrdersService] })
export class OrdersModule {}
