/** Where the user typed the command, which is what their relative paths start from. */
export function userFolder(): string {
  const { npm_lifecycle_event: script, INIT_CWD: typedIn } = process.env
  // `npm start` moves to the package's folder, and leaves the user's in INIT_CWD. Every process under
  // another npm script inherits that variable too, and there it would override the script's own `cd`.
  return (script === 'start' && typedIn) || process.cwd()
}
