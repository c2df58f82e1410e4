export { CodecError } from './codec/codec-error'
export { decodeValue } from './codec/decode-value'
export { encodeValue } from './codec/encode-value'
export { type Advice, type AdviceWordings, rewordAdvice } from './errors/advice'
export {
  checkOptions,
  isCallback,
  isCount,
  isDuration,
  isFlag,
  isRecord,
  isText,
  isTextList,
  type OptionRule,
  type OptionRules,
} from './errors/check-options'
export { PackflowError } from './errors/packflow-error'
export { didYouMean } from './errors/suggest'
export { type DecodedText, decodeText, type TextEncoding } from './text/decode-text'
export { type ClassCodec, registerClass } from './values/class-registry'
export { deepFreeze } from './values/deep-freeze'
export { isEqual } from './values/is-equal'
export { describeType } from './values/kind-of'
export { type AnyRecord, isObject, isPlainObject } from './values/records'
export { summarize } from './values/summarize'
