import type { Level, Target } from "../engine/pool";
import { refuse, type Path } from "../errors";
import { key, say } from "../sentence";
import type { CheckedScenario } from "./checked";
import { checkCosts } from "./costs";
import { checkDiscipline } from "./discipline";
import type { RatesValues } from "./schema";
import type { Measure } from "./values/duration";
import type { ServiceTime } from "./values/percentiles";
import { unclearLoss, type TypedTarget } from "./values/target";

/** A mean service time, and where it was written. */
interface Service extends ServiceTime {
  readonly path: Path;
}

/** The ways in which a level loses clients. */
type Losses = Pick<Level, "patience" | "timeout" | "queueLimit" | "sharedLimit">;

/** Gives each level the scenario's values where it has none, all in one unit of time. */
export function checkRatesForm(
  form: RatesValues,
  pathOfLevel: (index: number) => Path,
): CheckedScenario {
  const isTimeless = needsNoServiceTime(form);
  const shared = isTimeless ? ONE_SERVICE_TIME : serviceOf(form, []);
  const services = form.levels.map(
    (level, index) => serviceOf(level, pathOfLevel(index)) ?? shared,
  );
  const first =
    shared ??
    services.find(Boolean) ??
    refuse(say`${key("serviceTime")} is missing. Give the mean, such as 3 min.`, ["serviceTime"]);
  const hasPercentiles = (service?: Service): boolean => service?.lognormalCv !== undefined;
  if (form.serviceCv !== undefined && (hasPercentiles(shared) || services.every(hasPercentiles))) {
    refuseCv(["serviceCv"]);
  }
  const inUnit = (measure: Measure, path: Path): number => inUnitOf(first, measure, path);
  const patience = form.patience ? inUnit(form.patience, ["patience"]) : Infinity;
  const timeout = form.timeout ? inUnit(form.timeout, ["timeout"]) : Infinity;
  const targetsOn = (levels: readonly Losses[], typed: TypedTarget[], path: Path): Target[] =>
    typed.map((given): Target => {
      const target = settleLoss(given, levels, path);
      if ("time" in target) return { ...target, time: inUnit(target.time, path) };
      return target.kind === "abandon" ? { kind: "abandon", share: target.share } : target;
    });

  const levels = form.levels.map((level, index): Level => {
    const at = (step: string): Path => [...pathOfLevel(index), step];
    const name = level.name === undefined || level.name === "" ? `Level ${index + 1}` : level.name;
    const service =
      services[index] ??
      refuse(
        say`${key("serviceTime")} is missing for ${name}. Give its own, or one for all levels.`,
        at("serviceTime"),
      );
    const serviceTime = inUnit(service, service.path);
    const { arrivals } = level;
    const losses: Losses = {
      patience: level.patience ? inUnit(level.patience, at("patience")) : patience,
      timeout: level.timeout ? inUnit(level.timeout, at("timeout")) : timeout,
      queueLimit: level.queueLimit ?? Infinity,
      sharedLimit: form.queueLimit ?? Infinity,
    };
    return {
      name,
      offered:
        "erlangs" in arrivals ? arrivals.erlangs : inUnit(arrivals, at("arrivals")) * serviceTime,
      serviceTime,
      ...shapeService(service, level.serviceCv, form.serviceCv, at("serviceCv")),
      ...losses,
      // Only what departs from the usual is set, so 0 reserved and no interrupting are left out.
      ...(level.weight && { weight: level.weight }),
      ...(level.deadline && { deadline: inUnit(level.deadline, at("deadline")) }),
      ...(level.reserved && { reserved: level.reserved }),
      ...(level.maxServers && { maxServers: level.maxServers }),
      ...(level.interrupts && { interrupts: true }),
      targets: targetsOn([losses], level.target ?? [], at("target")),
    };
  });
  const { title, servers, discipline = "priority", target = [] } = form;
  const workload = {
    levels,
    ...(discipline !== "priority" && { discipline }),
    ...(target.length > 0 && { targets: targetsOn(levels, target, ["target"]) }),
  };
  const ruled = checkDiscipline(workload, servers, (index, key) => [...pathOfLevel(index), key]);
  const givenUnit = first.bare ? "time units" : "seconds";
  const timeUnit = isTimeless ? "service times" : givenUnit;
  return {
    title,
    servers,
    ...workload,
    levels: ruled,
    timeUnit,
    ...checkCosts(form, timeUnit, pathOfLevel),
  };
}

const ONE_SERVICE_TIME: Service = { value: 1, bare: true, path: ["serviceTime"] };

/** Traffic in erlangs settles every share and every queue, so only a time needs a service time. */
function needsNoServiceTime(form: RatesValues): boolean {
  const isTime = (measure?: Measure): boolean =>
    measure !== undefined && measure.value > 0 && measure.value < Infinity;
  const hasTime = [form, ...form.levels].some(
    (each) =>
      [each.serviceTime, each.serviceRate, each.patience, each.timeout].some(isTime) ||
      each.target?.some((target) => "time" in target && isTime(target.time)),
  );
  return (
    !hasTime &&
    form.levels.every(({ arrivals, deadline }) => "erlangs" in arrivals && !isTime(deadline))
  );
}

/** Says who "lost" clients are, and refuses a target that would count the wrong ones. */
function settleLoss(target: TypedTarget, levels: readonly Losses[], path: Path): TypedTarget {
  const limits = levels.map(({ queueLimit, sharedLimit }) => Math.min(queueLimit, sharedLimit));
  const isUnlimited = limits.every((limit) => limit === Infinity);
  const canLeave = levels.some(({ patience, timeout }) => Math.min(patience, timeout) < Infinity);
  const word = target.lossWord;
  // A "loss probability" is the textbooks' chance of being blocked.
  const isBlocking = target.kind === "blocked" || (/loss/i.test(word ?? "") && !canLeave);
  if (isUnlimited && isBlocking) {
    refuse(
      say`${key("target")} limits the share blocked, but nobody is blocked from a queue with no limit. Give ${key("queueLimit")}, the most who may wait: 0 if there is no queue.`,
      path,
    );
  }
  if (target.kind !== "abandon" || !word || isUnlimited) return target;
  if (limits.every((limit) => limit === 0) || isBlocking) {
    return { kind: "blocked", share: target.share };
  }
  return refuse(say`${key("target")} ${unclearLoss(word)}`, path);
}

/** Percentiles settle the shape of their own service, and of no other. */
function shapeService(
  { lognormalCv }: Service,
  ownCv: number | undefined,
  sharedCv: number | undefined,
  path: Path,
): Pick<Level, "serviceCv" | "isLognormal"> {
  if (lognormalCv === undefined) return { serviceCv: ownCv ?? sharedCv ?? 1 };
  if (ownCv !== undefined) refuseCv(path);
  return lognormalCv > 0 ? { serviceCv: lognormalCv, isLognormal: true } : { serviceCv: 0 };
}

function refuseCv(path: Path): never {
  return refuse(
    say`${key("serviceCv")} cannot go with percentiles in ${key("serviceTime")}, which already say how much service varies. Remove it, or give the mean alone.`,
    path,
  );
}

function serviceOf(
  { serviceTime, serviceRate }: Pick<RatesValues, "serviceTime" | "serviceRate">,
  path: Path,
): Service | undefined {
  if (serviceTime && serviceRate) {
    refuse(say`${key("serviceRate")} cannot go with ${key("serviceTime")}. Keep one.`, [
      ...path,
      "serviceRate",
    ]);
  }
  if (serviceTime) return { ...serviceTime, path: [...path, "serviceTime"] };
  return (
    serviceRate && { ...serviceRate, value: 1 / serviceRate.value, path: [...path, "serviceRate"] }
  );
}

function inUnitOf(service: Service, { value, bare }: Measure, path: Path): number {
  // Zero and never are the same in every unit.
  if (bare === service.bare || value === 0 || value === Infinity) return value;
  const [without, withUnit] = bare ? [path, service.path] : [service.path, path];
  const [own, other] = [without, withUnit].map((each) => String(each.at(-1)));
  return refuse(
    say`${key(own)} has no unit, but ${own === other ? "another" : key(other)} has one. Give units everywhere, as in 20/h and 3 min, or nowhere.`,
    without,
  );
}
