import { Injectable } from '@nestjs/common';
import { Table } from './table';

/** Stands in for a database. */
@Injectable()
export class StorageService {
  table<Row extends { id: number }>(name: string, seed: Omit<Row, 'id'>[] = []): Table<Row> {
    const table = new Table<Row>(name);
    seed.forEach((row) => table.insert(row));
    return table;
  }
}
