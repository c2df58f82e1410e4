import { matchGlobs } from './match-globs'

/** Whether the path is one at which credentials are usually kept. Code such as `secrets.ts` is not. */
export const isSecretPath: (path: string) => boolean = matchGlobs(
  [
    '{.env,.env.*,*.env,.envrc,.dev.vars}',
    '*.{pem,key,p8,p12,pfx,ppk,jks,keystore,kdbx,tfvars,tfvars.json,tfstate,tfstate.backup}',
    'id_{rsa,dsa,ecdsa,ed25519}',
    '{.npmrc,.pypirc,.netrc,_netrc,.pgpass,.htpasswd,.git-credentials,kubeconfig,local.settings.json}',
    '{.ssh,.aws,.gnupg,.kube,.secrets}',
    '{,.}{secret,secrets,credentials}.{json,yaml,yml,toml,ini,xml,txt,properties}',
    '{client_secret,service-account,service_account}*.json',
  ],
  { nocase: true },
)

const CREDENTIALS = [
  /-----BEGIN [A-Z ]*PRIVATE KEY[A-Z ]*-----[\s\\nr"'+]*(?:Proc-Type|[A-Za-z0-9+/]{40})/,
  /\b(?:AKIA|ASIA)[A-Z0-9]{16}\b/,
  /\b(?:gh[pousr]_[A-Za-z0-9]{36}|github_pat_\w{50}|glpat-[\w-]{20}|npm_[A-Za-z0-9]{36})/,
  /\b(?:sk-(?:ant|proj)-[\w-]{30}|sk-[A-Za-z0-9]{40}|sk_live_\w{20}|xox[abp]-\d[\w-]{20}|AIza[\w-]{35})/,
]

/** Whether the text holds a private key, or a token in a form that a well-known service issues. */
export function holdsSecret(text: string): boolean {
  return CREDENTIALS.some((form) => form.test(text))
}
