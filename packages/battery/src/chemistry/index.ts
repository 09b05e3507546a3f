export { CHEMISTRIES, type Chemistry, type ChemistryFacts, factsOf, openCircuitV } from "./chemistry.ts";
