import { type AnyRecord, isObject, isPlainObject } from '@packflow/base'
import { TextHash } from '../messages/text-hash'
import type { LanguageModel } from './language-model'
import type { WholeRequest } from './model-request'

/** The `config` of a provider's model. It is no part of the specification, so any of it may be absent. */
interface Config {
  baseURL?: unknown
  url?: (route: { path: string; modelId: string }) => unknown
  headers?: unknown
  fetch?: unknown
  transformRequestBody?: unknown
}

/** What reuse knows of a model besides its provider and its id. */
interface Identity {
  /** The host, and a hash of the address, headers and settings. Those may hold a secret, so they are not readable. */
  connection?: string
  /** What may change the model's replies, but cannot be compared. */
  unseen?: string
}

const UNKNOWN: Identity = { unseen: 'its code, middleware or server' }

/** Packflow's own models keep their `Config` on `doStream`, so that a copy with another `doStream` has none. */
const OWN_CONFIG = Symbol.for('packflow.modelConfig')

/**
 * On these hosts, a model's id means the same for every key, so a new key need not cost any calls. On any other,
 * such as a gateway's, the key may choose the account or the deployment.
 */
const SAME_FOR_EVERY_KEY =
  /\.(openai\.com|anthropic\.com|googleapis\.com|deepseek\.com|vercel\.sh|(openai|ai|cognitiveservices)\.azure\.com)$/
const CREDENTIAL = /^(authorization|(x-(goog-)?)?api-?key)$/i
const USES_OUTSIDE_DATA = /^(conversation|mcpServers)$|search/i

/** Says that this is all that decides where one of Packflow's own models sends its requests. */
export function declareConfig(model: Pick<LanguageModel, 'doStream'>, config: Config): void {
  Object.assign(model.doStream, { [OWN_CONFIG]: config })
}

/** Tells apart two models that have the same provider and id. */
export async function identifyModel(model: LanguageModel): Promise<Identity> {
  const own: Config | undefined = Reflect.get(model.doStream, OWN_CONFIG)
  const { config = {}, settings } = own ? { config: own } : (model as { config?: Config; settings?: unknown })
  try {
    const address = config.baseURL ?? config.url?.({ path: '', modelId: model.modelId })
    if (address === undefined) return UNKNOWN
    const url = new URL(String(address))
    const given = typeof config.headers === 'function' ? await config.headers() : await config.headers
    const { 'user-agent': client, ...headers }: AnyRecord = given ?? {}
    const ignoresKey = SAME_FOR_EVERY_KEY.test(url.hostname)
    // JSON leaves out functions. Instances, such as a client, have state that changes with each call.
    const compared = JSON.stringify([url.href, { ...config, headers }, settings], (name, value) => {
      const isInstance = isObject(value) && !Array.isArray(value) && !isPlainObject(value)
      return isInstance || (ignoresKey && CREDENTIAL.test(name)) ? undefined : value
    })
    const connection = `${url.host} ${new TextHash().add(compared).digest()}`.trim()
    // The AI SDK's provider packages name themselves in that header, and other code does not.
    const isKnown = own || (String(client).includes('ai-sdk') && !isReplaced(model))
    if (!isKnown) return { connection, unseen: 'its code' }
    const hook = (['fetch', 'transformRequestBody'] as const).find((name) => config[name])
    return hook ? { connection, unseen: `its provider's "${hook}" function` } : { connection }
  } catch {
    // A setting such as the key is missing, which the call itself reports.
    return UNKNOWN
  }
}

/** What the provider fetches for itself to answer this request. It may have changed since an earlier reply. */
export function findOutsideData({ messages, tools, settings }: WholeRequest): string | undefined {
  const files = messages.flatMap(({ attachments = [] }) => attachments)
  if (files.some(({ url }) => url && !url.startsWith('data:'))) return 'an attachment that was given by URL'
  const options = Object.values(settings.providerOptions ?? {}).flatMap((each) => Object.keys(each ?? {}))
  const name = tools.find(({ sdk }) => sdk?.id)?.name ?? options.find((each) => USES_OUTSIDE_DATA.test(each))
  return name && `what the provider gets through "${name}"`
}

/** Whether `doStream` is not that of the provider's class: it was set on the model, or a subclass overrides it. */
function isReplaced(model: LanguageModel): boolean {
  const base = Object.getPrototypeOf(Object.getPrototypeOf(model))
  return Object.hasOwn(model, 'doStream') || 'doStream' in Object(base)
}
