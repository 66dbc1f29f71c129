export { type FormatOptions, format } from './format/format.ts'
export type { HostOption } from './hosts/host.ts'
export type { HostProfile } from './hosts/profile.ts'
export { type LintOptions, lint } from './lint/lint.ts'
export type { Change } from './match/change.ts'
export { type DiffOptions, type DiffResult, diff } from './match/diff.ts'
export { type Match, type MatchOptions, type MatchResult, match } from './match/match.ts'
export {
  type VirConnect,
  virConnectNormalizeXML,
  virConnectOpen,
  virConnectValidateXML,
} from './normalize/connection.ts'
export * from './normalize/connection-constants.ts'
export type { Driver } from './normalize/context.ts'
export { type NormalizeOptions, type NormalizeResult, normalize } from './normalize/normalize.ts'
export { type ToObjectOptions, toObject } from './object/to-object.ts'
export { toXml } from './object/to-xml.ts'
export type { PlanCommand } from './plan/commands.ts'
export { type Plan, type PlannedChange, type PlanOptions, plan } from './plan/plan.ts'
export { type Feature, type ProbeOptions, type ProbeResult, probe } from './probe/probe.ts'
export type * from './schemas/generated/object-names.ts'
export type { DocumentType } from './schemas/types.ts'
export { type ValidateOptions, type ValidateResult, validate } from './validate/validate.ts'
export {
  type Diagnostic,
  type Edit,
  type Fix,
  type Position,
  type Range,
  type Severity,
  VirXmlError,
} from './xml/diagnostic.ts'
export type { Input, Limits } from './xml/document.ts'
