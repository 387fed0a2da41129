import { Injectable } from '@nestjs/common';
import { StorageService } from '../storage/storage.service';
import type { Table } from '../storage/table';
import type { User } from './user';

@Injectable()
export class UsersService {
  private readonly users: Table<User>;

  constructor(storage: StorageService) {
    this.users = storage.table<User>('user', [
      { name: 'customer', role: 'customer' },
      { name: 'staff', role: 'staff' },
    ]);
  }

  findOne(id: number): User {
    return this.users.get(id);
  }

  findByName(name: string | undefined): User | undefined {
    return this.users.all().find((user) => user.name === name);
  }
}
