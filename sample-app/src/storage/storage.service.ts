import { setTimeout } from 'node:timers/promises';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { Table } from './table';

/** Stands in for a database. */
@Injectable()
export class StorageService implements OnModuleInit {
  /** Connecting is slow on purpose: the boot log and the Boot tab name this hook. */
  async onModuleInit(): Promise<void> {
    await setTimeout(1100);
  }

  table<Row extends { id: number }>(name: string, seed: Omit<Row, 'id'>[] = []): Table<Row> {
    const table = new Table<Row>(name);
    seed.forEach((row) => table.insert(row));
    return table;
  }
}
