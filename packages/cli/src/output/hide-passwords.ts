/** Up to the last `@`, since a password is often pasted into a URL unescaped. */
const IN_AUTHORITY = /((?:(?<!https?):\/\/|postgres(?:ql)?:\/?)[^\s:/]*:)\S+@/g
const IN_QUERY = /([?&]\w*password=)[^\s&'"]+/gi

/** The text with `***` for the password of each database URL in it. */
export function hidePasswords(text: string): string {
  return text.replace(IN_AUTHORITY, '$1***@').replace(IN_QUERY, '$1***')
}
