export type { PostgresPool } from './store/postgres/database'
export { type PostgresStoreOptions, postgresStore } from './store/postgres/postgres-store'
