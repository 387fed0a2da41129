// The part of the `sqlite3` package that Sequelize calls, on libsql, which needs no native build.
const Libsql = require('libsql');

exports.Database = class {
  constructor(_file, _mode, opened) {
    this.db = new Libsql(':memory:');
    setImmediate(opened, null);
  }

  serialize(work) {
    work();
  }

  all(sql, ...rest) {
    const done = typeof rest.at(-1) === 'function' ? rest.pop() : () => {};
    const values = Object.entries(rest[0] ?? {}).map(([key, value]) => [key.slice(1), value]);
    let result;
    try {
      result = this.db
        .prepare(sql)
        [/^(SELECT|PRAGMA)/.test(sql) ? 'all' : 'run'](Object.fromEntries(values));
    } catch (error) {
      return done.call({}, error);
    }
    done.call(
      { lastID: result.lastInsertRowid, changes: result.changes },
      null,
      Array.isArray(result) ? result : [],
    );
  }

  run(...args) {
    this.all(...args);
  }

  close(closed) {
    this.db.close();
    closed?.();
  }
};
