import { asDecimal, implicitCastCost, widerType } from "../coercion.ts";
import {
  arrayType,
  BIGINT,
  type DataType,
  DAY_TIME,
  decimalType,
  DOUBLE,
  INT,
  isDatetime,
  isIntegral,
  isNumeric,
  mapType,
  TIMESTAMP,
  VOID,
  YEAR_MONTH,
} from "../types.ts";
import type { Family, Pattern } from "./signature.ts";

/** The types that a signature's letters stand for, so far. */
export type Letters = Map<string, DataType>;

/** The cost of passing `type` for `pattern`, or undefined if it cannot be passed. Widens `letters` to fit. */
export function matchCost(pattern: Pattern, type: DataType, letters: Letters): number | undefined {
  switch (pattern.kind) {
    case "exact":
      return implicitCastCost(type, pattern.type);
    case "family": {
      const member = familyMember(pattern.family, type);
      return member && implicitCastCost(type, member);
    }
    case "letter": {
      const wider = widerType(letters.get(pattern.letter) ?? VOID, type);
      if (wider) letters.set(pattern.letter, wider);
      return wider && 0;
    }
    case "array":
      if (type.kind === "void") return 1;
      return type.kind === "array" ? matchCost(pattern.element, type.element, letters) : undefined;
    case "map": {
      if (type.kind === "void") return 1;
      if (type.kind !== "map") return undefined;
      const [key, value] = [matchCost(pattern.key, type.key, letters), matchCost(pattern.value, type.value, letters)];
      return key === undefined || value === undefined ? undefined : key + value;
    }
    case "lambda":
      return matchCost(pattern.result, type, letters);
  }
}

/** The type that `pattern` stands for, given the argument's own. */
export function instantiate(pattern: Pattern, given: DataType, letters: Letters): DataType {
  switch (pattern.kind) {
    case "exact":
      return pattern.type;
    case "family":
      return familyMember(pattern.family, given) ?? given;
    case "letter":
      return letters.get(pattern.letter) ?? VOID;
    case "array": {
      const { element, containsNull } = given.kind === "array" ? given : arrayType(VOID);
      return arrayType(instantiate(pattern.element, element, letters), containsNull);
    }
    case "map": {
      const { key, value, valueContainsNull } = given.kind === "map" ? given : mapType(VOID, VOID);
      return mapType(
        instantiate(pattern.key, key, letters),
        instantiate(pattern.value, value, letters),
        valueContainsNull,
      );
    }
    case "lambda":
      return instantiate(pattern.result, given, letters);
  }
}

function familyMember(family: Family, type: DataType): DataType | undefined {
  const isVoid = type.kind === "void";
  const isUntyped = isVoid || type.kind === "string";
  const either = (belongs: boolean, converts: boolean, fallback: DataType): DataType | undefined =>
    belongs ? type : converts ? fallback : undefined;
  switch (family) {
    case "any":
    case "same":
      return type;
    case "numeric":
      return either(isNumeric(type), isUntyped, DOUBLE);
    case "integral":
      return either(isIntegral(type), isUntyped, isVoid ? INT : BIGINT);
    case "decimal":
      return asDecimal(type) ?? either(false, isVoid, decimalType(38, 18));
    case "datetime":
      return either(isDatetime(type), isUntyped, TIMESTAMP);
    case "yearMonth":
      return either(type.kind === "yearMonth", isVoid, YEAR_MONTH);
    case "dayTime":
      return either(type.kind === "dayTime", isVoid, DAY_TIME);
    case "struct":
      return type.kind === "struct" ? type : undefined;
  }
}
