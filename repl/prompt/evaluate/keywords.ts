export const KEYWORDS: ReadonlySet<string> = new Set(
  `abstract as async await break case catch class const continue debugger declare default delete do else enum export
   extends false finally for from function if implements import in instanceof interface keyof let new null of readonly
   return satisfies static super switch this throw true try type typeof var void while yield`.split(/\s+/),
)
