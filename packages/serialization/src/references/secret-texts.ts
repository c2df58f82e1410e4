import { escapeReferences } from './reference-syntax'

/** Texts that no export may hold, each with the reference that stands for it. */
export type SecretTexts = ReadonlyMap<string, string>

/** A shorter secret, such as "test", is too likely to be a part of other text by chance. */
const MIN_LENGTH = 8

/** Matches what comes before the password of a URL, and the password. */
const URL_PASSWORD = /(:\/\/[^\s/?#:@]*:)([^\s/?#]+)(?=@)/g

export function hasUrlPassword(text: string): boolean {
  return text.includes('://') && text.search(URL_PASSWORD) >= 0
}

/** The text as a file holds it: escaped, with a reference for each secret and for the password of a URL. */
export function concealSecrets(text: string, secrets: SecretTexts, referToPassword: () => string): string {
  let found = ''
  for (const secret of secrets.keys())
    if (secret.length >= MIN_LENGTH && secret.length > found.length && text.includes(secret)) found = secret
  if (found) {
    const parts = text.split(found).map((part) => concealSecrets(part, secrets, referToPassword))
    return parts.join(secrets.get(found))
  }
  const escaped = escapeReferences(text)
  if (!hasUrlPassword(text)) return escaped
  return escaped.replace(URL_PASSWORD, (match, start: string, password: string) =>
    isPlaceholder(password) ? match : start + referToPassword(),
  )
}

/** As in a template: `{{password}}` or `<password>`. */
function isPlaceholder(password: string): boolean {
  return /^\$*[{<].*[}>]$/.test(password)
}
