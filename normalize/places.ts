import type { Roots } from '../schemas/generated/places.ts'

// A place is the path from a document's root to an element: 'domain/devices/disk'. These types look places up
// in the grammar, so that a name or value that a place does not have fails the type check.

type Inside<Element, Name> = Element extends unknown
  ? Name extends keyof Element
    ? Element[Name]
    : never
  : never

type Descend<Element, Path> = Path extends `${infer Name}/${infer Rest}`
  ? Descend<Inside<Element, Name>, Rest>
  : Inside<Element, Path>

type NamesOf<Element> = Element extends unknown ? keyof Element & string : never

type NamesAt<Place> = NamesOf<Descend<Roots, Place>>

type WithoutAt<Name> = Name extends `@${infer Bare}` ? Bare : Name extends '#text' ? Name : never

/** Its attributes, and '#text' if it can hold text. */
export type SettingName<Place> = WithoutAt<NamesAt<Place>>

export type ChildName<Place> = Exclude<NamesAt<Place>, `@${string}` | '#text'>

/** Checks a name against its place. A node without a known place takes only computed names, not literal ones. */
type Checked<Place, Name, Known> = string extends Place
  ? string extends Name
    ? Name
    : Name extends '#text'
      ? Name
      : 'give this node its place, as in ModelNode<"domain/os">'
  : Name extends Known
    ? Name
    : Known

export type Setting<Place, Name> = Checked<Place, Name, SettingName<Place>>

export type Child<Place, Name> = Checked<Place, Name, ChildName<Place>>

export type ValueOf<Place, Name> = string extends Place
  ? string
  : Extract<Descend<Roots, `${Place & string}/${Name extends '#text' ? Name : `@${Name & string}`}`>, string>

/** The type of a value that may be set. Where the grammar lists no values, a number is allowed too. */
export type NewValue<Place, Name> =
  string extends ValueOf<Place, Name> ? string | number | bigint : ValueOf<Place, Name>

export type NewValues<Place> = string extends Place
  ? Readonly<Record<string, string | number | bigint | undefined>>
  : { readonly [Name in SettingName<Place>]?: NewValue<Place, Name> | undefined }

/** A chain such as backingStore/backingStore is one place, however long it is. */
export type Below<Place, Name> = string extends Place
  ? string
  : Place extends string
    ? Name extends ChildName<Place>
      ? Place extends `${string}/${Name}`
        ? Place
        : `${Place}/${Name}`
      : never
    : never

type Above<Place> = Place extends `${infer First}/${infer Rest}`
  ? Rest extends `${string}/${string}`
    ? `${First}/${Above<Rest>}`
    : First
  : never

type Step<Place, Name> = Name extends '' | '.'
  ? Place
  : Name extends '..'
    ? Above<Place>
    : Below<Place, Name extends '*' ? ChildName<Place> : Name>

/** The element that a path such as `../source/@file` leads to, or that holds its attribute. */
export type Along<Place, Path> = string extends Place
  ? string
  : Path extends `${infer Name}/${infer Rest}`
    ? Along<Step<Place, Name>, Rest>
    : Path extends `@${string}`
      ? Place
      : Step<Place, Path>

type SettingOf<Path> = Path extends `${string}@${infer Name}` ? Name : '#text'

export type ValueAlong<Place, Path> = ValueOf<Along<Place, Path>, SettingOf<Path>>

type Leads<Place, Path> = Path extends `${string}@${infer Name}`
  ? Name extends SettingName<Along<Place, Path>>
    ? true
    : false
  : [Along<Place, Path>] extends [never]
    ? false
    : true

type FirstName<Path> = Path extends `${'..' | '.' | '*'}/${infer Rest}`
  ? FirstName<Rest>
  : Path extends `${infer Name}/${string}`
    ? Name
    : Path extends `@${infer Name}`
      ? Name
      : Path

/** The path itself if the grammar has it; otherwise an error message for the compiler to show. */
export type PathFrom<Place, Path> = string extends Place
  ? string extends Path
    ? Path
    : FirstName<Path> extends '' | '.' | '..' | '*'
      ? Path
      : 'give this node its place, as in ModelNode<"domain/os">'
  : Path extends string
    ? Leads<Place, Path> extends true
      ? Path
      : `${Place & string} has no ${Path}`
    : never

/** The places that a path from a root stands for, with each `*` spelt out. */
export type Expanded<Path> = Path extends `${infer Root}/${infer Rest}`
  ? Along<Root, Rest>
  : Extract<Path, keyof Roots>

export type KnownPlace<Path> = Path extends string
  ? [Expanded<Path>] extends [never]
    ? `the grammar has no ${Path}`
    : Path
  : never
