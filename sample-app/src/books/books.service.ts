import { Injectable } from '@nestjs/common';
import { StorageService } from '../storage/storage.service';
import type { Table } from '../storage/table';
import type { Book } from './book';

@Injectable()
export class BooksService {
  private readonly books: Table<Book>;

  constructor(storage: StorageService) {
    this.books = storage.table<Book>('book', [
      { title: 'Middlemarch', priceInCents: 1100 },
      { title: 'Moby-Dick', priceInCents: 950 },
    ]);
  }

  findAll(): Book[] {
    return this.books.all();
  }

  findOne(id: number): Book {
    return this.books.get(id);
  }

  create(book: Omit<Book, 'id'>): Book {
    return this.books.insert(book);
  }
}
