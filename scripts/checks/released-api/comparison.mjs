// Compares a released type with today's. TypeScript's assignability check is used for the innermost types,
// but it cannot judge a whole API. It accepts a removed option or a method's narrowed parameter, and it
// rejects any two copies of a class with protected members. So this code walks our own types itself, and
// tracks whether each value is given to the library or taken from it.
import ts from 'typescript'
import {
  areOtherCases,
  classesOf,
  hasModifier,
  isForeign,
  isGeneric,
  isHidden,
  isKeyOfNewParameter,
  isObject,
  isOptional,
  isReadonly,
  membersOf,
  nameOf,
  parametersOf,
  placeOf,
} from './type-facts.mjs'

/** Users give such values to the library, as arguments or as objects that they implement. It may accept more. */
export const GIVEN = 'given'
/** Users take such values from the library. They may gain members and cases, but must keep what they had. */
export const TAKEN = 'taken'

const reverse = (use) => (use === GIVEN ? TAKEN : GIVEN)
const fewest = (lists) => lists.reduce((best, list) => (list.length < best.length ? list : best))

/** Each method returns a list of problems, in which `path` names the place. */
export class Comparison {
  #checker
  #exported
  #results = new Map()
  #uses = new Map()

  /** `exported` holds the symbols of the released types that users can name. */
  constructor(checker, exported) {
    this.#checker = checker
    this.#exported = exported
  }

  /** How the types compared so far use a released type. Undefined if none of them does. */
  usesOf(symbol) {
    return this.#uses.get(symbol)
  }

  types(before, after, use, path) {
    const symbol = before.aliasSymbol ?? before.symbol
    if (symbol) this.#uses.set(symbol, new Set(this.#uses.get(symbol)).add(use))
    if (before === after) return []
    const key = `${before.id} ${after.id} ${use}`
    if (this.#results.has(key)) return this.#results.get(key)
    // If a type mentions itself, the inner mention is assumed to fit.
    this.#results.set(key, [])
    const isNamed = this.#exported.has(symbol) && isObject(before)
    const problems = this.#compare(before, after, use, isNamed ? nameOf(symbol) : path)
    // A change to one of our object types is reported once. Any other change is reported wherever it appears.
    if (isObject(before) && isObject(after) && !isForeign(before)) this.#results.set(key, problems)
    else this.#results.delete(key)
    return problems
  }

  /** Compares the type parameters of two declarations of a class, an interface or an alias. */
  typeParametersOf(before, after, path) {
    const listOf = ({ declarations }) =>
      (declarations.find((each) => each.typeParameters)?.typeParameters ?? []).map((node) =>
        this.#checker.getTypeAtLocation(node),
      )
    return this.#typeParameters(listOf(before), listOf(after), path)
  }

  #compare(before, after, use, path) {
    const checker = this.#checker
    if (use === GIVEN && after.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown)) return []
    if (isGeneric(before) || isGeneric(after)) return this.#generics(before, after, use, path)
    // The checker lets `any` fit everything, but users' code depends on it staying `any`.
    if (before.flags & ts.TypeFlags.Any) return [this.#mismatch(before, after, use, path)]
    if (before.isUnion() || after.isUnion()) return this.#unions(before, after, use, path)
    if (isObject(before) && isObject(after) && !isForeign(before) && !isForeign(after))
      return this.#objects(before, after, use, path)

    const [source, target] = use === GIVEN ? [before, after] : [after, before]
    const contents = this.#contents(source, target)
    if (contents) {
      const pairs = use === GIVEN ? contents : contents.map(([one, other]) => [other, one])
      return pairs.flatMap(([one, other]) => this.types(one, other, use, path))
    }
    return checker.isTypeAssignableTo(source, target) ? [] : [this.#mismatch(before, after, use, path)]
  }

  /**
   * Pairs the type arguments of two containers, if the source can be used as the target, as an Array can be
   * for an Iterable.
   */
  #contents(source, target) {
    const checker = this.#checker
    if (
      !isForeign(source) ||
      !isForeign(target) ||
      !source.target?.typeParameters ||
      !target.target?.typeParameters
    )
      return undefined
    const [sources, targets] = [source, target].map((type) =>
      checker.getTypeArguments(type).slice(0, type.target.typeParameters.length),
    )
    if (source.target === target.target) return sources.map((type, index) => [type, targets[index]])
    if (checker.isTupleType(source) || checker.isTupleType(target)) return undefined
    const names = new Set(checker.getPropertiesOfType(source).map(({ name }) => name))
    const offersAll = checker.getPropertiesOfType(target).every(({ name }) => names.has(name))
    return offersAll ? [[sources[0], targets[0]]] : undefined
  }

  /** A type that depends on a type parameter is known only by its constraint. */
  #generics(before, after, use, path) {
    const checker = this.#checker
    const boundOf = (type) => checker.getBaseConstraintOfType(type) ?? checker.getUnknownType()
    if (before.isTypeParameter()) {
      const isSame = (type) => type.isTypeParameter() && placeOf(type) === placeOf(before)
      const isWithin = use === GIVEN ? after.isUnion() : after.isIntersection()
      if (isSame(after) || (isWithin && after.types.some(isSame))) return []
      if (use === TAKEN && (after.isTypeParameter() || !isGeneric(after)))
        return [this.#mismatch(before, after, use, path)]
    }
    if (!isGeneric(after)) return this.types(boundOf(before), after, use, path)
    // Released programs pass no argument for a new type parameter, so it is inferred or takes its default.
    const isInferred = !after.isTypeParameter() || (use === GIVEN && placeOf(after).startsWith('signature'))
    const standIn = (!isInferred && after.getDefault()) || boundOf(after)
    return this.types(isGeneric(before) ? boundOf(before) : before, standIn, use, path)
  }

  #unions(before, after, use, path) {
    const checker = this.#checker
    const [olds, news] = [membersOf(before), membersOf(after)]
    const mismatch = () => [this.#mismatch(before, after, use, path)]
    const isAlike = (one, other) => !areOtherCases(checker, one, other)
    const closest = (pairs) => {
      const results = pairs.map((pair) => [pair, this.types(...pair, use, path)])
      if (results.some(([, problems]) => problems.length === 0)) return []
      const ofObjects = results
        .filter(([pair]) => pair.every(isObject) && isForeign(pair[0]) === isForeign(pair[1]))
        .map(([, problems]) => problems)
      return ofObjects.length > 0 ? fewest(ofObjects) : mismatch()
    }
    if (use === GIVEN)
      return olds.flatMap((old) =>
        closest(news.filter((each) => isAlike(old, each)).map((each) => [old, each])),
      )

    const isCase = (type) => type.isLiteral() || isObject(type)
    const cases = news.filter(isCase)
    const isLost = (old) =>
      isCase(old) &&
      cases.length > 0 &&
      !cases.some((each) => isAlike(old, each)) &&
      !checker.isTypeAssignableTo(old, after)
    if (olds.some(isLost)) return mismatch()
    return news.flatMap((each) => {
      if (olds.some((old) => old.isStringLiteral()) && isKeyOfNewParameter(each, olds)) return []
      const alike = olds.filter((old) => isAlike(old, each))
      const isNewCase = alike.length < olds.length && !alike.some(isCase)
      // If the union had a record of any keys and still has it, a new case that fits that record does not
      // widen it.
      const isRecord = (type) => isObject(type) && type.getStringIndexType()
      const fitsRecord =
        !isRecord(each) &&
        news.some(isRecord) &&
        olds.some((old) => isRecord(old) && checker.isTypeAssignableTo(each, old))
      return isNewCase || fitsRecord ? [] : closest(alike.map((old) => [old, each]))
    })
  }

  #objects(before, after, use, path) {
    const checker = this.#checker
    const [oldClasses, newClasses] = [classesOf(before), classesOf(after).map(nameOf)]
    // Users' instances are made by today's class, so they have whatever it has gained.
    if (use === GIVEN && oldClasses.map(nameOf).includes(newClasses[0])) return []
    const problems = oldClasses
      .filter((old) => use === TAKEN && this.#exported.has(old) && !newClasses.includes(nameOf(old)))
      .map((old) => `${path} is no longer an instance of ${nameOf(old)}.`)

    const [olds, news] = [before, after].map(
      (type) => new Map(checker.getPropertiesOfType(type).map((property) => [property.name, property])),
    )
    // Users cannot write a value with one of our private symbols. The library makes it, with today's symbols.
    const isOurs = oldClasses.length > 0 || [...olds.values()].some(isHidden)
    const rest = after.getStringIndexType()
    for (const [name, old] of olds) {
      if (name === 'prototype' || isHidden(old)) continue
      const place = `${path}.${name}`
      if (news.has(name)) problems.push(...this.#members(old, news.get(name), use, place))
      else if (use === GIVEN && rest)
        problems.push(...this.types(checker.getTypeOfSymbol(old), rest, use, place))
      else if (use === TAKEN || !isOurs) problems.push(`${place} was removed.`)
    }
    for (const [name, added] of news) {
      const isRequired = use === GIVEN ? !isOptional(added) : hasModifier(added.valueDeclaration, 'Abstract')
      if (isRequired && !olds.has(name) && !(isOurs && isHidden(added)))
        problems.push(`${path}.${checker.symbolToString(added)} is new, and users must supply it.`)
    }

    const oldRest = before.getStringIndexType()
    if (oldRest && rest) problems.push(...this.types(oldRest, rest, use, `${path}[key]`))
    else if (oldRest) problems.push(`${path} no longer has keys of any name.`)
    for (const kind of [ts.SignatureKind.Call, ts.SignatureKind.Construct]) {
      const overloads = checker.getSignaturesOfType(after, kind)
      for (const old of checker.getSignaturesOfType(before, kind)) {
        if (overloads.length === 0) problems.push(`${path} can no longer be called.`)
        else problems.push(...fewest(overloads.map((each) => this.#signatures(old, each, use, path))))
      }
    }
    const isAbstract = ({ symbol }) => hasModifier(symbol?.valueDeclaration, 'Abstract')
    if (use === TAKEN && isAbstract(after) && !isAbstract(before)) problems.push(`${path} is now abstract.`)
    return problems
  }

  #members(before, after, use, path) {
    const problems = this.#access(before.valueDeclaration, after.valueDeclaration, path)
    if (use === GIVEN && isOptional(before) && !isOptional(after)) return [`${path} is now required.`]
    if (use === TAKEN && !isOptional(before) && isOptional(after)) return [`${path} may now be missing.`]
    if (use === TAKEN && !isReadonly(before) && isReadonly(after)) problems.push(`${path} is now read-only.`)
    const [old, today] = [before, after].map((symbol) => this.#checker.getTypeOfSymbol(symbol))
    return [...problems, ...this.types(old, today, use, path)]
  }

  #access(before, after, path) {
    return ['Private', 'Protected', 'Abstract']
      .filter((modifier) => hasModifier(after, modifier) && !hasModifier(before, modifier))
      .map((modifier) => `${path} is now ${modifier.toLowerCase()}.`)
  }

  #signatures(before, after, use, path) {
    const [olds, news] = [before, after].map((signature) => parametersOf(this.#checker, signature))
    const problems = this.#access(before.declaration, after.declaration, `${path}()`)
    // Where a signature had no type parameters, no released program passes any.
    if (before.typeParameters)
      problems.push(...this.#typeParameters(before.typeParameters, after.typeParameters ?? [], path))
    olds.forEach((old, index) => {
      const today = news[index] ?? news.find(({ isRest }) => isRest)
      const place = `${path}(${old.name})`
      if (!today || (old.isRest && !today.isRest)) problems.push(`${place} was removed.`)
      else problems.push(...this.types(old.type, today.type, reverse(use), place))
    })
    news.forEach(({ name, isRequired }, index) => {
      if (use === TAKEN && isRequired && !olds[index]?.isRequired)
        problems.push(`${path}(${name}) is now required.`)
    })
    const [old, today] = [before, after].map((signature) => signature.getReturnType())
    const isIgnored = (use === TAKEN ? old : today).flags & ts.TypeFlags.Void
    return isIgnored ? problems : [...problems, ...this.types(old, today, use, `${path}()`)]
  }

  #typeParameters(olds, news, path) {
    const boundOf = (type) => type.getConstraint() ?? this.#checker.getUnknownType()
    const problems = olds.slice(news.length).map(({ symbol }) => `${path}<${symbol.name}> was removed.`)
    news.forEach((today, index) => {
      const old = olds[index]
      const place = `${path}<${today.symbol.name}>`
      if (old) problems.push(...this.types(boundOf(old), boundOf(today), GIVEN, place))
      if (old && !old.getDefault()) return
      if (!today.getDefault()) problems.push(`${place} needs a default.`)
      else if (old) problems.push(...this.types(old.getDefault(), today.getDefault(), TAKEN, place))
    })
    return problems
  }

  #mismatch(before, after, use, path) {
    const [old, today] = [before, after].map((type) =>
      this.#checker.typeToString(type, undefined, ts.TypeFormatFlags.InTypeAlias),
    )
    return use === GIVEN
      ? `${path} took ${old}, and now takes ${today}.`
      : `${path} was ${old}, and is now ${today}.`
  }
}
