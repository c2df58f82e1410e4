import { existsSync, statSync } from 'node:fs'
import { basename, resolve } from 'node:path'
import { PackflowError } from 'packflow'

export interface LocalSource {
  name: string
  folder: string
}

export interface GitSource {
  name: string
  /** Holds no password or token. */
  url: string
  /** What follows `/tree/` in a web address: a branch, tag or commit, and then perhaps a folder. */
  tree?: string
  /** The user name from a web address. Git's own credential helper is asked for that user's credentials. */
  account?: string
  credentials?: { username: string; password: string }
}

export interface Tokens {
  /** For whichever host the source names. */
  token?: string
  /** For github.com alone. */
  githubToken?: string
}

const GIT_PROTOCOLS = ['https:', 'http:', 'ssh:', 'git:', 'file:']
const SCP_ADDRESS = /^\w[\w.-]*@\w[\w.-]*:[^@]+$/
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/
/** A host also accepts a token in place of the user name, so a token has to be recognized by its form. */
const TOKEN_FORM = /^(glpat-.+|[\w-]{32,})$/
/** GitHub's form, and GitLab's, whose groups nest. */
const TREE_ADDRESSES = [/^(.+?)\/-\/tree\/(.+)$/, /^(\/[^/]+\/[^/]+)\/tree\/(.+)$/]

/**
 * Works out whether the text is a git address or a folder, which is resolved from `cwd`. Errors never quote
 * an address, because it may hold a token.
 */
export function parseSource(text: string, cwd: string, tokens: Tokens = {}): LocalSource | GitSource {
  const folder = resolve(cwd, text)
  if (text && existsSync(folder) && statSync(folder).isDirectory()) return { name: basename(folder), folder }
  if (SCP_ADDRESS.test(text)) return { name: nameOf(text), url: text }

  const address = text.replace(/^(www\.)?github\.com\//i, 'https://github.com/')
  if (URL.canParse(address) && GIT_PROTOCOLS.includes(new URL(address).protocol))
    return parseUrl(new URL(address), tokens)
  const problem = /[@?]/.test(text) ? 'The source' : `"${text}"`
  throw refusal(`${problem} is neither a folder nor a git address such as https://github.com/owner/name.`)
}

function parseUrl(url: URL, tokens: Tokens): GitSource {
  const isHttp = url.protocol.startsWith('http')
  const { account, credentials } = isHttp ? signIn(url, tokens) : {}
  if (credentials && url.protocol === 'http:' && !LOOPBACK.test(url.hostname))
    throw refusal('A token is not sent over plain HTTP. Give the https:// address.')

  const path = url.pathname.replace(/\/+$/, '')
  const [, pathname = path, tree] =
    (isHttp && TREE_ADDRESSES.map((form) => form.exec(path)).find(Boolean)) || []
  Object.assign(url, { pathname, password: '', search: '', hash: '' }, isHttp && { username: '' })
  return { name: nameOf(decode(pathname)), url: url.href, tree: tree && decode(tree), account, credentials }
}

function signIn(url: URL, { token, githubToken }: Tokens): Pick<GitSource, 'account' | 'credentials'> {
  const username = decode(url.username)
  const withToken = (password: string, name = '') => ({
    credentials: { username: name || 'x-access-token', password },
  })
  const password = token || decode(url.password)
  if (password) return withToken(password, username)
  if (TOKEN_FORM.test(username)) return withToken(username)
  if (githubToken && url.origin === 'https://github.com') return withToken(githubToken, username)
  return { account: username || undefined }
}

function nameOf(path: string): string {
  return /([^/:]+?)(\/?\.git)?\/*$/.exec(path)?.[1] ?? 'repository'
}

/** A `%` that starts no escape is only a `%`. */
function decode(text: string): string {
  try {
    return decodeURIComponent(text)
  } catch {
    return text
  }
}

function refusal(message: string): PackflowError {
  return new PackflowError('INVALID_SOURCE', message)
}
