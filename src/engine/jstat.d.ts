// The package ships no types. These are the parts that we use.
declare module "jstat" {
  const jStat: {
    chisquare: { inv(p: number, freedom: number): number };
    studentt: { inv(p: number, freedom: number): number };
    normal: { inv(p: number, mean: number, deviation: number): number };
  };
  export default jStat;
}
