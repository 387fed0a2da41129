import { Injectable } from '@nestjs/common';

@Injectable()
export class InventoryService {
  private readonly sold = new Map<number, number>();

  recordSale(bookId: number, copies: number): void {
    this.sold.set(bookId, (this.sold.get(bookId) ?? 0) + copies);
  }

  sales(): Record<number, number> {
    return Object.fromEntries(this.sold);
  }
}
