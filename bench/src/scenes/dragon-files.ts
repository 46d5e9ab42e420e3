/** The Stanford dragon, with all its 871,414 triangles. */
export const DRAGON_SCAN = 'dragon/dragon_vrip.ply.gz';
/** The same, baked when it is first asked for. */
export const BAKED_DRAGON = 'dragon/dragon.ashlar';
