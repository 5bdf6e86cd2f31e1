/** Every series, chain and integral is cut where this share of it is left. */
export const NEGLIGIBLE = 1e-27;

/** So a chance as small as this still has 10 digits. */
export const RESOLUTION = 1e-15;

/** A term this small is lost even among a hundred thousand others. */
export const LEAST_TERM = NEGLIGIBLE * 1e-5;
