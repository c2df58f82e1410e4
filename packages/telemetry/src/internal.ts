// For Packflow's own packages. Nothing here is public, and any release may change it.

export { type Channel, Emitter, openChannel, wrapExecs } from './events/emitter'
export { warn } from './events/warn'
export { Redactor } from './redaction/redactor'
export { isSecretName } from './redaction/secret-names'
export { REDACTED, Secrets } from './redaction/secrets'
export { isStreamer } from './streamer/event-streamer'
export { bareId, compileNamespacePattern } from './streamer/patterns'
