#include "oracle/certificate/labeling.hpp"

namespace fvrptw::oracle {
namespace {

/// Whether the depot's hours end routes about as soon as the capacity does. Only speed is at stake.
bool time_binds(const Instance& instance) {
  Wide items = 0;
  Wide hours = 0;
  for (int customer = 1; customer <= instance.customers(); ++customer) {
    items += instance.sites[customer].demand().value();
    hours += instance.sites[customer].service.value();
    if (instance.has_arc(0, customer)) hours += instance.travel(0, customer).value();
  }
  const Time day = instance.sites[0].due - instance.sites[0].ready;
  return day.value() * items <= 3 * hours * instance.capacity.value();
}

}  // namespace

Labeling::Labeling(const Instance& instance, const ArcSet& arcs, const Prices& prices,
                   const Neighbours& neighbours, Wide limit, Effort& effort)
    : paths_(instance, arcs, prices, effort),
      limit_(limit),
      effort_(effort),
      capacity_(instance.capacity.value()),
      by_time_(time_binds(instance)) {
  for (int site = 0; site < std::ssize(neighbours); ++site) {
    for (const int neighbour : neighbours[site]) paths_.add_neighbour(site, neighbour);
  }
  restart();
  run(false);
}

void Labeling::restart() {
  row_.assign(paths_.row_words, 0);
  for (Side& side : sides_) {
    side = {};
    side.by_cost.resize(paths_.sites);
    side.records.resize(paths_.sites);
    // Keeps a side from looking finished to the other before its depot's label has been extended.
    side.waiting.push({.key = INT64_MIN});
  }
  for (const Direction direction : {kForward, kBackward})
    settle(direction, {paths_.start(direction)});
  for (Side& side : sides_) side.waiting.pop();
}

void Labeling::run(bool finish_forward) {
  const auto& [forward, backward] = sides_;
  while (!backward.waiting.empty() || (finish_forward && !forward.waiting.empty())) {
    effort_.poll(bytes());
    const bool apart =
        !forward.waiting.empty() && !backward.waiting.empty() &&
        forward.waiting.top().key + backward.waiting.top().key <= (by_time_ ? 0 : capacity_);
    const bool forward_lags = apart && forward.labels.size() < backward.labels.size();
    settle_next(forward_lags || backward.waiting.empty() ? kForward : kBackward);
  }
}

void Labeling::settle_next(Direction direction) {
  Side& side = sides_[direction];
  const Waiting next = side.waiting.top();
  side.waiting.pop();
  const Label& parent = side.labels[next.parent];
  const Word* parent_row = &side.rows[next.parent * paths_.row_words];
  const Arc& arc = *next.arc;
  if (opposite_is_settled(direction, parent.resources, arc) &&
      !joins_any(direction, parent.resources, parent_row, arc, false, limit_)) {
    return;
  }
  Label label{*paths_.extend(direction, parent.resources, parent_row, arc), arc.to,
              parent.visits + 1, next.parent};
  std::copy_n(parent_row, paths_.row_words, row_.begin());
  paths_.carry(row_.data(), arc, false, label.resources);
  for (const Entry& other : side.by_cost[label.site]) {
    if (other.resources.cost > label.resources.cost) break;
    if (paths_.dominates(other.resources, &side.rows[other.row], label.resources, row_.data()))
      return;
  }
  if (label.visits < paths_.sites) return settle(direction, label);
  forbid_cycles(side, label);
  restart();
}

void Labeling::settle(Direction direction, const Label& label) {
  Side& side = sides_[direction];
  const Resources& path = label.resources;
  std::vector<Entry>& entries = side.by_cost[label.site];
  const auto place = std::ranges::partition_point(
      entries, [&](const Entry& entry) { return entry.resources.cost <= path.cost; });
  if (place == entries.begin()) side.records[label.site].emplace_back(key(path), path.cost);
  entries.insert(place, {path, side.rows.size()});
  side.rows.insert(side.rows.end(), row_.begin(), row_.end());
  side.labels.push_back(label);
  for (const Arc& arc : paths_.arcs_from(direction, label.site)) {
    if (arc.to == 0) continue;
    const std::optional<Resources> extended = paths_.extend(direction, path, row_.data(), arc);
    if (!extended) continue;
    if (opposite_is_settled(direction, path, arc) && !may_afford(direction, path, arc, limit_))
      continue;
    side.waiting.push({key(*extended), extended->cost, side.labels.size() - 1, &arc});
  }
}

/// A path with more visits than there are customers has a cycle, which may take no time and no
/// room. Each call enlarges a neighbourhood, so the restarts come to an end.
void Labeling::forbid_cycles(const Side& side, Label label) {
  std::vector<int> visits;
  for (; label.site != 0; label = side.labels[label.parent]) visits.push_back(label.site);
  for (auto visit = visits.begin(); visit != visits.end(); ++visit) {
    const auto again = std::find(visit + 1, visits.end(), *visit);
    if (again == visits.end()) continue;
    std::for_each(visit, again, [&](int between) { paths_.add_neighbour(between, *visit); });
  }
}

bool Labeling::opposite_is_settled(Direction direction, const Resources& path,
                                   const Arc& arc) const {
  const auto& waiting = sides_[1 - direction].waiting;
  return waiting.empty() || waiting.top().key > key_left(path, arc);
}

/// A quick test that joins_any must pass: it looks only at keys and costs.
bool Labeling::may_afford(Direction direction, const Resources& path, const Arc& arc,
                          Wide limit) const {
  const auto& records = sides_[1 - direction].records[arc.to];
  const Wide spare = limit - path.cost - arc.reduced_cost;
  for (auto record = records.rbegin(); record != records.rend() && record->second <= spare;
       ++record) {
    if (record->first <= key_left(path, arc)) return true;
  }
  return false;
}

bool Labeling::joins_any(Direction direction, const Resources& path, const Word* row,
                         const Arc& arc, bool exact, Wide limit) const {
  if (!may_afford(direction, path, arc, limit)) return false;
  const Side& opposite = sides_[1 - direction];
  const Wide spare = limit - path.cost - arc.reduced_cost;
  for (const Entry& other : opposite.by_cost[arc.to]) {
    if (other.resources.cost > spare) break;
    if (paths_.joins(path, row, arc, exact, other.resources, &opposite.rows[other.row], limit)) {
      return true;
    }
  }
  return false;
}

bool Labeling::passes(const Arc& arc, Wide limit) const {
  const Side& side = sides_[kForward];
  return std::ranges::any_of(side.by_cost[arc.from], [&](const Entry& entry) {
    effort_.poll();
    return joins_any(kForward, entry.resources, &side.rows[entry.row], arc, false, limit);
  });
}

bool Labeling::has_negative_route() const {
  return std::ranges::any_of(paths_.arcs_from(kForward, 0),
                             [&](const Arc& arc) { return passes(arc, -1); });
}

bool Labeling::may_use(int from, int to) {
  run(true);
  const std::vector<Arc>& arcs = paths_.arcs_from(kForward, from);
  const auto arc = std::ranges::lower_bound(arcs, to, {}, &Arc::to);
  return arc != arcs.end() && arc->to == to && passes(*arc, limit_);
}

std::size_t Labeling::bytes() const {
  std::size_t total = paths_.bytes();
  for (const Side& side : sides_) {
    total += bytes_of(side.labels, side.rows) +
             2 * (side.labels.size() * sizeof(Entry) + side.waiting.size() * sizeof(Waiting));
  }
  return total;
}

}  // namespace fvrptw::oracle
