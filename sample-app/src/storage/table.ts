export class RowNotFoundError extends Error {}

export class Table<Row extends { id: number }> {
  private readonly rows: Row[] = [];

  constructor(private readonly name: string) {}

  all(): Row[] {
    return [...this.rows];
  }

  get(id: number): Row {
    const row = this.rows.find((one) => one.id === id);
    if (!row) throw new RowNotFoundError(`There is no ${this.name} ${id}.`);
    return row;
  }

  insert(fields: Omit<Row, 'id'>): Row {
    const row = { ...fields, id: this.rows.length + 1 } as Row;
    this.rows.push(row);
    return row;
  }
}
