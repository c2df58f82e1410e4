// Small questions about TypeScript's types, symbols and signatures.
import ts from 'typescript'

const { TypeFlags, SymbolFlags, ModifierFlags, ObjectFlags } = ts

export const membersOf = (type) => (type.isUnion() ? type.types : [type])
export const isObject = (type) => Boolean(type.flags & TypeFlags.Object) || type.isIntersection()
export const isGeneric = (type) => Boolean(type.flags & TypeFlags.InstantiableNonPrimitive)
export const isOptional = (symbol) => Boolean(symbol.flags & SymbolFlags.Optional)

/** A symbol's name, without the suffix that the bundler adds when two types have the same name. */
export const nameOf = (symbol) => symbol.name.replace(/\$\d+$/, '')

export function hasModifier(declaration, name) {
  return Boolean(declaration && ts.getCombinedModifierFlags(declaration) & ModifierFlags[name])
}

/** Whether a member's key is a symbol of ours, rather than a name or a symbol such as `Symbol.iterator`. */
export function isHidden({ valueDeclaration }) {
  const key = valueDeclaration?.name
  return Boolean(key && ts.isComputedPropertyName(key) && ts.isIdentifier(key.expression))
}

export function isReadonly({ flags, valueDeclaration }) {
  return flags & SymbolFlags.Accessor
    ? !(flags & SymbolFlags.SetAccessor)
    : hasModifier(valueDeclaration, 'Readonly')
}

export function hasMethods(checker, type) {
  return isObject(type) && checker.getPropertiesOfType(type).some(({ flags }) => flags & SymbolFlags.Method)
}

/**
 * Whether the language or a dependency declares the type, as with `Promise`. `Pick<Ours, 'key'>` counts as
 * ours.
 */
export function isForeign(type) {
  if (!(type.flags & TypeFlags.Object) || type.objectFlags & ObjectFlags.Mapped) return false
  if (type.checker.isTupleType(type)) return true
  return Boolean(type.symbol?.declarations?.[0]?.getSourceFile().fileName.includes('/node_modules/'))
}

/** The class that a type is an instance of, then each class that it extends. Empty for any other type. */
export function classesOf(type) {
  if (type.isIntersection()) return type.types.flatMap(classesOf)
  const declared = type.target ?? type
  return declared.isClass() ? [declared.symbol, ...declared.getBaseTypes().flatMap(classesOf)] : []
}

/** Where a type parameter stands, such as "second of a class". Versions are matched by this, not by name. */
export function placeOf(type) {
  if (type.isThisType) return 'this'
  const declaration = type.symbol?.declarations?.[0]
  const owner = declaration?.parent
  return `${ts.isFunctionLike(owner) ? 'signature' : 'type'} ${owner?.typeParameters?.indexOf(declaration)}`
}

/** Whether a type is `keyof T & string`, in a union that had no such member. It adds only literal cases. */
export function isKeyOfNewParameter(type, olds) {
  const isKeyOf = (each) => each.isIntersection() && each.types.some((part) => part.isIndexType())
  return isKeyOf(type) && !olds.some(isKeyOf)
}

/** Whether two members of a union are different cases: two literals, or objects whose literal tags differ. */
export function areOtherCases(checker, one, other) {
  if (one.isLiteral() && other.isLiteral()) return one.value !== other.value
  if (!isObject(one) || !isObject(other)) return false
  return checker.getPropertiesOfType(one).some((property) => {
    const counterpart = checker.getPropertyOfType(other, property.name)
    if (!counterpart) return false
    const [ours, theirs] = [property, counterpart].map((each) => membersOf(checker.getTypeOfSymbol(each)))
    return [...ours, ...theirs].every((tag) => tag.isLiteral()) && !ours.some((tag) => theirs.includes(tag))
  })
}

/** A signature's parameters, with the type of one argument for a rest parameter. */
export function parametersOf(checker, signature) {
  return signature.parameters.map((symbol, index) => {
    const declaration = symbol.valueDeclaration
    const isRest = Boolean(declaration?.dotDotDotToken)
    const isRequired = !isRest && !checker.isOptionalParameter(declaration)
    const type = signature.getTypeParameterAtPosition(index)
    // The type of a parameter with a default value leaves out the `undefined` that it accepts.
    return {
      name: symbol.name,
      isRest,
      isRequired,
      type: declaration?.initializer ? checker.getNullableType(type, TypeFlags.Undefined) : type,
    }
  })
}
