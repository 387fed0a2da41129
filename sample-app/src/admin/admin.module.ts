import { Module } from '@nestjs/common';
import { InventoryService } from '../inventory/inventory.service';
import { OrdersModule } from '../orders/orders.module';
import { DiagnosisController } from './diagnosis.controller';
import { ExportsController } from './exports.controller';
import { ReportsController } from './reports.controller';

@Module({
  imports: [OrdersModule],
  controllers: [ReportsController, ExportsController, DiagnosisController],
  // Planted: a second InventoryService, which never hears of a sale.
  providers: [InventoryService],
})
export class AdminModule {}
