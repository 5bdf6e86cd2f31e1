// What a reading of a log scores, beside the 2 to 4.3 points for each header that names its role.
// So a clear header outweighs mere order, and a duration that equals its gap outweighs the
// difference between any two headers.

/** Readings whose scores are this close agree equally well. */
export const TIE = 0.25;

export const POINTS = {
  /** A time whose header says nothing. */
  unnamedTime: 0.5,
  /** An arrival whose header says only that it is a time. */
  when: 0.8,
  /** An arrival called a start, at most. It is the call's start if another time is the service's. */
  startAsArrival: 2.3,
  /** A time whose header names another role. */
  misnamed: -1,
  /** A time that many rows lack. */
  patchy: -0.5,
  /** A start that only repeats the arrival. */
  repeated: -0.8,

  unnamedDuration: 0.15,
  /** A clearly named duration that equals its gap, moves with it, or has nothing to do with it. */
  equal: 2,
  alike: 1,
  conflicting: -1,
  /** Any other duration that equals its gap. Many gaps have a column, so this settles no tie. */
  hint: 0.1,
  /** Of two numbers with no headers, the first is the wait if it is more often 0. */
  waitFirst: 0.3,

  /** A reading that gives both a wait and a service time. */
  complete: 0.5,
  /** A service time with the wait inside it, or the other way round. It still beats having none. */
  overlapping: -0.78,
  /** Beside a wait, a lone "start" is rather the call's, and with no wait the service's. */
  unusual: -0.02,
};
