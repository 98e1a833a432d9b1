// Stands in for the declarations until they are built.
/// <reference types="node" />
export * from '../widgets/kit'
