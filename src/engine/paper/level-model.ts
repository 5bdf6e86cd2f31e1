import { totalOffered, type Pool } from "../pool";
import { modelOf, paperModel, type Model } from "./model";

/** A level against those above it, or `undefined` if its queue grows without bound. */
export function levelModel(pool: Pool, index: number): Model | undefined {
  const model = pool.paper ? paperLevel(pool.paper, index) : ratesLevel(pool, index);
  return model.r < 1 ? model : undefined;
}

function paperLevel({ load, highFraction }: Required<Pool>["paper"], index: number): Model {
  return index === 0 ? paperModel(load * highFraction, 0) : paperModel(load, highFraction);
}

function ratesLevel({ levels, servers }: Pool, index: number): Model {
  const loadOfFirst = (count: number): number => totalOffered(levels.slice(0, count)) / servers;
  return modelOf(loadOfFirst(index), levels[index].offered / servers, loadOfFirst(index + 1));
}
