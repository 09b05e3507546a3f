/** Home Assistant's description of one entity. */
export type Component = { readonly platform: string; readonly name: string } & Record<string, unknown>;

export type Components = Record<string, Component>;
