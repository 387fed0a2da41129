import { Injectable } from '@nestjs/common';
import { BooksService } from '../books/books.service';
import { InventoryService } from '../inventory/inventory.service';
import { MailService } from '../notifications/mail.service';
import { StorageService } from '../storage/storage.service';
import type { Table } from '../storage/table';
import type { User } from '../users/user';
import type { PlaceOrderDto } from './place-order.dto';

export interface Order {
  id: number;
  userId: number;
  totalInCents: number;
}

@Injectable()
export class OrdersService {
  private readonly orders: Table<Order>;

  constructor(
    storage: StorageService,
    private readonly books: BooksService,
    private readonly inventory: InventoryService,
    private readonly mail: MailService,
  ) {
    this.orders = storage.table<Order>('order');
  }

  findAll(): Order[] {
    return this.orders.all();
  }

  findFor(user: User): Order[] {
    return this.findAll().filter((order) => order.userId === user.id);
  }

  place(user: User, { bookId, copies }: PlaceOrderDto): Order {
    const book = this.books.findOne(bookId);
    this.inventory.recordSale(bookId, copies);
    // Planted: nothing handles a failure to send.
    this.mail.send(user.name, `Your order of ${book.title}`);
    return this.orders.insert({ userId: user.id, totalInCents: book.priceInCents * copies });
  }
}
