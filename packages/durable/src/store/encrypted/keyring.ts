import { PackflowError } from '@packflow/base'
import { ENCRYPTED, StoreError } from '../store-error'

/*
 * An encrypted text is ENCRYPTED, the id of a key, ":", and the base64 of a random nonce followed by AES-256-GCM's
 * output. Each run has a key of its own, derived with HKDF-SHA-256. So a text cannot be moved to another
 * run, and no key comes near the number of messages at which random nonces may repeat.
 */

const KEY_BYTES = 32
const KEY_ID_BYTES = 6
const NONCE_BYTES = 12
const MAX_KEPT_RUN_KEYS = 4096
/** How many bytes are passed to one call as its arguments. */
const CHUNK_BYTES = 8192

type Bytes = Uint8Array<ArrayBuffer>
type Key = Awaited<ReturnType<typeof crypto.subtle.importKey>>

/** What a text is in its run. It is authenticated too, so that one cannot stand in for another. */
export type Field = 'detail' | 'state' | 'events'

/** Encrypts with the first of its keys, and decrypts with any. */
export class Keyring {
  private readonly secrets: Bytes[]
  private imported: Promise<Map<string, Key>> | undefined
  private readonly runKeys = new Map<string, Promise<Key>>()

  constructor(keys: readonly unknown[]) {
    this.secrets = keys.map(parseKey)
  }

  async encrypt(runId: string, field: Field, text: string): Promise<string> {
    const [keyId] = (await this.keys()).keys()
    const key = await this.runKey(keyId as string, runId)
    const iv = crypto.getRandomValues(new Uint8Array(NONCE_BYTES))
    const sealed = await crypto.subtle.encrypt(
      { name: 'AES-GCM', iv, additionalData: toBytes(field) },
      key,
      toBytes(text),
    )
    return `${ENCRYPTED}${keyId}:${toBase64(iv)}${toBase64(new Uint8Array(sealed))}`
  }

  async decrypt(runId: string, field: Field, text: string): Promise<string> {
    const [keyId = '', encoded = ''] = text.slice(ENCRYPTED.length).split(':')
    const key = await this.runKey(keyId, runId)
    try {
      const bytes = fromBase64(encoded)
      const algorithm = {
        name: 'AES-GCM',
        iv: bytes.subarray(0, NONCE_BYTES),
        additionalData: toBytes(field),
      }
      const plain = await crypto.subtle.decrypt(algorithm, key, bytes.subarray(NONCE_BYTES))
      return new TextDecoder('utf-8', { ignoreBOM: true }).decode(plain)
    } catch (cause) {
      throw new RangeError('it has been changed since it was encrypted', { cause })
    }
  }

  /**
   * The keys by id. An id is derived from its key, so it reveals nothing, and does not depend on the order of the
   * keys.
   */
  private keys(): Promise<Map<string, Key>> {
    this.imported ??= Promise.all(
      this.secrets.map(async (secret): Promise<[string, Key]> => {
        const key = await crypto.subtle.importKey('raw', secret, 'HKDF', false, ['deriveBits', 'deriveKey'])
        const id = await crypto.subtle.deriveBits(derivation('key id'), key, KEY_ID_BYTES * 8)
        return [toBase64(new Uint8Array(id)), key]
      }),
    ).then((entries) => new Map(entries))
    return this.imported
  }

  private async runKey(keyId: string, runId: string): Promise<Key> {
    const key = (await this.keys()).get(keyId)
    if (!key) {
      const message = `Run "${runId}" is encrypted with a key that this store was not given.`
      const text = 'Keep an old key among the "keys" of encryptedStore until its runs have been deleted.'
      throw new StoreError('MISSING_KEY', message, { advice: { kind: 'keep-old-key', text } })
    }
    const name = `${keyId}:${runId}`
    const cipher = { name: 'AES-GCM', length: KEY_BYTES * 8 }
    const runKey =
      this.runKeys.get(name) ??
      crypto.subtle.deriveKey(derivation('run', runId), key, cipher, false, ['encrypt', 'decrypt'])
    if (this.runKeys.size >= MAX_KEPT_RUN_KEYS) this.runKeys.clear()
    this.runKeys.set(name, runKey)
    return runKey
  }
}

function derivation(purpose: string, runId = ''): { name: string; hash: string; salt: Bytes; info: Bytes } {
  return { name: 'HKDF', hash: 'SHA-256', salt: toBytes(`packflow ${purpose}`), info: toBytes(runId) }
}

/** Its message never quotes the key. */
function parseKey(key: unknown, index: number): Bytes {
  if (key instanceof Uint8Array && key.length === KEY_BYTES) return Uint8Array.from(key)
  const text = typeof key === 'string' ? key.trim() : ''
  if (/^[\da-f]{64}$/i.test(text))
    return Uint8Array.from(text.match(/../g) ?? [], (pair) => Number.parseInt(pair, 16))
  if (/^[\w+/-]{43}=?$/.test(text)) return fromBase64(text.replaceAll('-', '+').replaceAll('_', '/'))
  const problem =
    key === undefined || key === '' ? 'is missing' : 'is not 32 bytes, given as they are or in base64 or hex'
  throw new PackflowError(
    'INVALID_OPTION',
    `encryptedStore: "keys[${index}]" ${problem}. Make a key with: openssl rand -base64 32`,
  )
}

function toBytes(text: string): Bytes {
  return new TextEncoder().encode(text) as Bytes
}

function toBase64(bytes: Uint8Array): string {
  let binary = ''
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES)
    binary += Reflect.apply(String.fromCharCode, undefined, bytes.subarray(at, at + CHUNK_BYTES))
  return btoa(binary)
}

function fromBase64(text: string): Bytes {
  const binary = atob(text)
  const bytes = new Uint8Array(binary.length)
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at)
  return bytes
}
