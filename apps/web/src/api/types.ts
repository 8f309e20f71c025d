import type { components, paths } from '../generated/api';

export type { paths };

/** The named schemas of the OpenAPI document. */
export type Schemas = components['schemas'];

export type Variant = Schemas['Variant'];
export type Sheet = Variant['sheet'];
export type Grade = NonNullable<Schemas['Result']['grade']>;
export type Solution = Schemas['Sample']['solution'];
export type Issue = NonNullable<Schemas['ProblemDetails']['issues']>[number];
