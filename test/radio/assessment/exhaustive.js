/**
 * Stands in for the search along a line: predicts the field at every point within `rangeKm`, and uses no bound.
 * Also read by the benchmark.
 */
export function exhaustiveSearch(rangeKm = 1000) {
  return (transmitter, { line }, { levelDbuvm, reachKm }) => {
    const found = { highest: undefined, over: [], gaps: new Map() };
    for (let index = 0; index < line.pointCount; index++) {
      const target = line.point(index);
      const { distanceKm } = transmitter.site.courseTo(target);
      if (distanceKm > Math.min(1000, Math.max(rangeKm, Number.isFinite(reachKm) ? reachKm : 0))) continue;
      const path = transmitter.site.pathTo(target);
      const point = { index, path, fieldDbuvm: transmitter.field(path) };
      const isOver = point.fieldDbuvm > levelDbuvm;
      if (isOver) found.over.push(point);
      const counts = isOver || distanceKm <= reachKm;
      if (counts && point.fieldDbuvm > (found.highest?.fieldDbuvm ?? -Infinity)) found.highest = point;
    }
    return found;
  };
}
