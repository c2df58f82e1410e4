import type { Refusal } from '../../src/protocol'

export type Parameters = Readonly<Record<string, string | number | readonly number[] | undefined>>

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

/** A GET, or with a `body` a POST. It never rejects. */
export async function request<Data>(url: string, body?: object): Promise<Reply<Data>> {
  const token = localStorage.getItem(TOKEN_KEY)
  const headers = { 'content-type': 'application/json', ...(token && { authorization: `Bearer ${token}` }) }
  try {
    const response = await fetch(url, {
      headers,
      ...(body && { method: 'POST', body: JSON.stringify(body) }),
    })
    return response.ok ? { data: await response.json() } : { error: await response.json() }
  } catch {
    return {
      error: { code: 'OFFLINE', message: 'The studio is not answering. This page goes on when it is back.' },
    }
  }
}

export interface Reply<Data> {
  data?: Data | undefined
  error?: Refusal | undefined
}
