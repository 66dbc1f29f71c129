/** Uses most of the compact syntax. */
export const sampleSchema = String.raw`
namespace v = "urn:v"
namespace local = ""
datatypes d = "http://www.w3.org/2001/XMLSchema-datatypes"
start = shelf
## Holds <things> & more.
shelf = element shelf { [ v:since = "2" ] size? , ( item* & element v:note { mixed { other* } }? ) , shelf? }
size = attribute size { d:int { minInclusive = "1" } - ( "13" | "17" ) }
div { item = element item { size , attribute kind {
  ## The usual kind.
  "a'b" | string ' <c>\x{9}' | d:QName "v:x" } , list { token+ } >> v:remark [ "x" ] } }
item |= element box | crate { grammar { start = parent size } }
other = element * - ( local:* | v:note ) { attribute v:* { text }* , empty }
`
