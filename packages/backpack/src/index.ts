export {
  type ClassCodec,
  CodecError,
  decodeValue,
  deepFreeze,
  encodeValue,
  registerClass,
} from '@packflow/base'
export { Backpack, type BackpackDiff, type BackpackItem, type PackOptions } from './backpack/backpack'
export type { SavedBackpack } from './backpack/saved-backpack'
export type { Commit } from './ledger/history'
export type { BackpackOptions } from './ledger/ledger'
export type { Lineage } from './ledger/lineage'
export { createMemory, type Memory, type SharedStore } from './memory/create-memory'
export { AccessDeniedError } from './permissions/access-denied-error'
export type { Permissions } from './permissions/permissions'
