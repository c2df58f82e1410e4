import { checkOptions, isFlag } from '@packflow/base'
import { IS_ENCRYPTED, isRunStore } from '../guard-store'
import type { JournalEntry, RunRecord, RunStore } from '../run-store'
import { damagedRunError, ENCRYPTED, StoreError, unreadableDetail } from '../store-error'
import { type Field, Keyring } from './keyring'

const ALLOW_PLAIN = {
  kind: 'allow-plain',
  text: 'If it was stored before this store was encrypted, pass { allowPlain: true }.',
}

interface EncryptedStoreOptions {
  /**
   * Each is 32 random bytes: as they are, in base64 or in hex. The first encrypts, and any of them decrypts.
   * To rotate, put the new key first, and keep the old one until its runs have been deleted.
   */
  keys: readonly (string | Uint8Array | undefined)[]
  /** Whether to read what was stored before the store was encrypted. That cannot be authenticated. Default false. */
  allowPlain?: boolean
}

/**
 * Wraps any store so that it holds runs' memory, events, questions and answers only in encrypted form
 * (AES-256-GCM). Their ids, flow names, statuses and times stay readable, for `list`.
 *
 * @example
 * ```ts
 * import { encryptedStore, Runner } from '@packflow/durable'
 * import { sqliteStore } from '@packflow/durable/sqlite'
 *
 * const store = encryptedStore(sqliteStore('runs.db'), { keys: [process.env.RUNS_KEY] })
 * const runner = new Runner({ store })
 * ```
 */
export function encryptedStore(store: RunStore, options: EncryptedStoreOptions): RunStore {
  checkOptions('encryptedStore(store)', { store: store ?? null }, { store: isRunStore })
  // A key that is passed in the wrong place must not be quoted in the error.
  const given = typeof options === 'object' && Array.isArray(options?.keys) ? options : { keys: null }
  checkOptions('encryptedStore', given, {
    keys: [
      (keys) => Array.isArray(keys) && keys.length > 0,
      'a list of at least one key, as in { keys: [key] }',
    ],
    allowPlain: isFlag,
  })
  const keyring = new Keyring(options.keys)

  async function decrypt(runId: string, field: Field, text: string): Promise<string> {
    if (text.startsWith(ENCRYPTED)) {
      return keyring
        .decrypt(runId, field, text)
        .catch((cause) => Promise.reject(damagedRunError(runId, cause)))
    }
    if (options.allowPlain) return text
    throw new StoreError('NOT_ENCRYPTED', `Run "${runId}" is not encrypted.`, { advice: ALLOW_PLAIN })
  }

  const encryptEntry = async (runId: string, { state, events }: JournalEntry): Promise<JournalEntry> => ({
    state: await keyring.encrypt(runId, 'state', state),
    events: await keyring.encrypt(runId, 'events', events),
  })

  /** A run that cannot be decrypted is still listed, and can be deleted. An empty detail is a damaged one. */
  const decryptRecord = async (record: RunRecord): Promise<RunRecord> => ({
    ...record,
    detail: record.detail && (await decrypt(record.runId, 'detail', record.detail).catch(unreadableDetail)),
  })

  return {
    ...{ [IS_ENCRYPTED]: true },
    create: async (run, entries) =>
      store.create(
        { ...run, detail: await keyring.encrypt(run.runId, 'detail', run.detail) },
        await Promise.all(entries.map((entry) => encryptEntry(run.runId, entry))),
      ),

    async get(runId) {
      const record = await store.get(runId)
      return record && decryptRecord(record)
    },

    list: async (filter) => Promise.all((await store.list(filter)).map(decryptRecord)),

    update: async (runId, revision, { detail, entry, ...change }) =>
      store.update(runId, revision, {
        ...change,
        detail: detail === undefined ? undefined : await keyring.encrypt(runId, 'detail', detail),
        entry: entry && (await encryptEntry(runId, entry)),
      }),

    append: async (runId, owner, entry) => store.append(runId, owner, await encryptEntry(runId, entry)),

    read: async (runId, range) =>
      Promise.all(
        (await store.read(runId, range)).map(async ({ state, events }) => ({
          state: await decrypt(runId, 'state', state),
          events: range.events ? await decrypt(runId, 'events', events) : '',
        })),
      ),

    delete: (runId) => store.delete(runId),
    close: () => store.close(),
    ...(store.listDue && { listDue: store.listDue.bind(store) }),
    ...(store.peek && { peek: store.peek.bind(store) }),
  }
}
