import type { Refusal } from '../../src/protocol'

export type Parameters = Readonly<Record<string, string | number | true | readonly number[] | undefined>>

const TOKEN_KEY = 'packflow-studio-token'

export function keepToken(token: string): void {
  localStorage.setItem(TOKEN_KEY, token)
}

/** Moves the token out of the address, so that a link that is copied later does not give it away. */
export function takeTokenFromLink(): void {
  const fields = new URLSearchParams(location.hash.slice(1))
  const token = fields.get('token')
  if (token === null) return
  keepToken(token)
  fields.delete('token')
  history.replaceState(null, '', `#${fields}`)
}

export function toQuery(parameters: Parameters): string {
  const given = Object.entries(parameters).filter(([, value]) => value !== undefined)
  return new URLSearchParams(given.map(([name, value]) => [name, String(value)])).toString()
}

export function urlOf(path: string, parameters: Parameters): string {
  return `api/${path}?${toQuery(parameters)}`
}

/** A GET, or with a `body` a POST. The data is JSON, or a `Blob` for a file. It never rejects. */
export async function request<Data>(url: string, body?: object): Promise<Reply<Data>> {
  const token = localStorage.getItem(TOKEN_KEY)
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) }
  try {
    const response = await fetch(url, {
      headers,
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    })
    const isFile = response.headers.get('content-type') === 'application/octet-stream'
    const content = await (isFile ? response.blob() : response.json())
    return response.ok ? { data: content } : { error: content }
  } catch {
    return {
      error: { code: 'OFFLINE', message: 'The studio is not answering. This page goes on when it is back.' },
    }
  }
}

/** Saves what was fetched. A plain link could not carry the token. */
export function download(content: Blob, name: string): void {
  const href = URL.createObjectURL(content)
  Object.assign(document.createElement('a'), { href, download: name }).click()
  URL.revokeObjectURL(href)
}

export interface Reply<Data> {
  data?: Data | undefined
  error?: Refusal | undefined
}
