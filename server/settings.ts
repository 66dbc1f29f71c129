/** What an answer depends on, besides its request. */
export interface AnswerLimits {
  readonly maxBytes: number
  readonly maxDiagnostics: number
}

export interface TlsSettings {
  readonly cert: Buffer
  readonly key: Buffer
  /** With this, clients need a certificate that it signed. */
  readonly ca: Buffer | undefined
  /** Patterns for a client certificate's subject; without any, every subject is allowed. */
  readonly allowedSubjects: readonly string[]
}

export interface ServiceSettings extends AnswerLimits {
  readonly timeoutSeconds: number
  /** Requests a minute from one client; 0 for no limit. */
  readonly rateLimit: number
  /** The addresses or subnets of proxies whose X-Forwarded-For is believed. */
  readonly trustedProxies: readonly string[]
  readonly token: string | undefined
  readonly tls: TlsSettings | undefined
}
