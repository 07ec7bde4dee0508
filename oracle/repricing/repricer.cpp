// The checker's own labels price its relaxation. While their least route is no true one, whatever
// let it in is tightened: a neighbourhood, a cut's memory or an ignored rule.
#include "oracle/repricing/repricer.hpp"

#include <fmt/ranges.h>

#include <cassert>
#include <functional>

#include "model/text/decimal.hpp"
#include "oracle/certificate/relaxation.hpp"

namespace fvrptw::oracle {
namespace {

/// The least routes of one labeling from which hints are learnt.
constexpr std::size_t kWalksToLearnFrom = 20;
constexpr std::size_t kFirstNeighboursOfASite = 6;
constexpr std::int64_t kStepsToFindAnOrder = 1'000'000;
constexpr Wide kLargestShift = Wide{1} << 61;

/// Those without which labels may admit a route that the replay faults so.
proof::RuleSet rules_behind(Rule fault) {
  switch (fault) {
    case Rule::capacity:
      return proof::kItems | proof::kReturns | proof::kMeasures;
    case Rule::stacking:
      return proof::kItems | proof::kStacks | proof::kMeasures;
    case Rule::weight:
      return proof::kWeight;
    case Rule::distance:
      return proof::kDistance;
    case Rule::load:
      return proof::kLoads;
    case Rule::orders:
      return proof::kOrders;
    case Rule::stops:
      return proof::kStops;
    case Rule::driving:
      return proof::kDriving;
    default:
      return proof::kDuration | proof::kBreaks;
  }
}

/// All that the type has, but for the windows, a wage, and the rule that ends its routes soonest.
proof::RuleSet dispensable_rules(const Paths& paths) {
  const Graph& graph = paths.graph;
  proof::RuleSet rules = proof::kItems;
  if (graph.hold.height > 1) rules |= proof::kStacks;
  if (graph.max_duration && !graph.has_wage()) rules |= proof::kDuration;
  if (!graph.has_wage() && (!graph.type.breaks.empty() || graph.type.break_after))
    rules |= proof::kBreaks;
  for (const Sum& sum : graph.sums) rules |= sum.rule;
  for (const Peak& peak : graph.peaks) rules |= peak.rule;
  const Key key(paths, 0, false);
  if (key.source() == Key::Source::load) rules &= ~proof::kItems;
  if (key.source() == Key::Source::elapsed) rules &= ~proof::kDuration;
  if (key.source() == Key::Source::sum) rules &= ~graph.sums[key.index()].rule;
  return rules;
}

/// Rising. Short cycles among these would multiply the labels before any route shows them.
std::vector<int> nearest_to(const Instance& instance, int site) {
  std::vector<int> others;
  for (int other = 1; other <= instance.customers(); ++other) {
    if (instance.is_customer(other) && instance.has_arc(site, other)) others.push_back(other);
  }
  std::ranges::stable_sort(others, {}, [&](int other) { return instance.cost(site, other); });
  others.resize(std::min(others.size(), kFirstNeighboursOfASite));
  std::ranges::sort(others);
  return others;
}

/// A path at the depot, with its row.
struct Departure {
  std::vector<Word> row;
  Resources path;
};

std::vector<Departure> departures(const Paths& paths, proof::RuleSet ignored) {
  std::vector<Departure> all;
  for (const Clock& clock : paths.timing.starts(kForward, ignored)) {
    Departure& one = all.emplace_back(Departure{std::vector<Word>(paths.row_words)});
    one.path = paths.start(kForward, clock, one.row.data());
  }
  return all;
}

std::vector<Way> ways_over(const Arc& arc, const Paths& paths, const Resources& path,
                           const Word* row, proof::RuleSet ignored) {
  std::vector<Way> ways;
  (void)paths.timing.any_way(kForward, paths.clock(path, row), arc, ignored, [&](const Way& way) {
    ways.push_back(way);
    return false;
  });
  return ways;
}

/// The backward label that ends a route's first move at the least reduced cost, if that is at most
/// `limit`, which then becomes that cost.
std::optional<std::uint32_t> best_ending(const Labeling& labeling, const Move& move, Wide& limit) {
  const Paths& paths = labeling.paths;
  const Shelf& shelf = labeling.side(kBackward).settled(move.arc.to);
  const Wide surplus = paths.surplus[move.arc.to];
  std::vector<Word> most(paths.gauges.size());
  paths.worst_partner(move, limit, most.data());
  std::optional<std::uint32_t> best;
  for (std::uint32_t label = 0; label < shelf.size(); ++label) {
    const auto is_within = [&](Wide cost) {
      return paths.joins(move, false, most.data(), shelf[label].path, shelf.row(label),
                         cost + surplus);
    };
    Wide low = paths.cost_after(move) + shelf[label].path.cost - surplus;
    if (low > limit || !is_within(limit)) continue;
    while (low < limit) {  // A wage for the whole may be above those for its parts.
      const Wide middle = low + (limit - low) / 2;
      if (is_within(middle)) {
        limit = middle;
      } else {
        low = middle + 1;
      }
    }
    best = label;
  }
  return best;
}

std::vector<int> visits_from(const Labeling& labeling, int site, std::uint32_t label) {
  std::vector<int> visits;
  while (site != 0) {
    visits.push_back(site);
    const Origin& origin = labeling.side(kBackward).origins(site)[label];
    site = origin.site;
    label = origin.parent;
  }
  return visits;
}

bool repeats_a_customer(std::vector<int> visits) {
  std::ranges::sort(visits);
  return std::ranges::adjacent_find(visits) != visits.end();
}

bool keeps_edges(const RequiredEdges& edges, const std::vector<int>& visits) {
  return std::ranges::all_of(edges, [&](const proof::SitePair& edge) {
    const auto end = std::ranges::find(visits, edge.first);
    const auto other = std::ranges::find(visits, edge.second);
    return end == visits.end() || (other != visits.end() && std::abs(end - other) == 1);
  });
}

bool remembers(const proof::RankOneCut& cut, int from, int to) {
  const auto is_kept = [&](int site) {
    return std::ranges::count(cut.customers, site) + std::ranges::count(cut.memory_sites, site) > 0;
  };
  return (is_kept(from) && is_kept(to)) ||
         std::ranges::count(cut.memory_edges, proof::SitePair{from, to}) > 0 ||
         std::ranges::count(cut.memory_edges, proof::SitePair{to, from}) > 0;
}

/// False if the cut already charges the route in full.
bool lengthen_memory(proof::RankOneCut& cut, const std::vector<int>& visits) {
  std::vector<proof::SitePair> forgetting;
  std::size_t needed = 0;  // Of those, the arcs before the last whole denominator.
  std::int64_t full = 0;
  std::int64_t rest = 0;
  std::int64_t charges = 0;
  for (int from = 0; const int to : visits) {
    if (full % cut.denominator != 0 && !remembers(cut, from, to)) forgetting.emplace_back(from, to);
    if (rest != 0 && !remembers(cut, from, to)) rest = 0;
    from = to;
    const auto member = std::ranges::find(cut.customers, to);
    if (member == cut.customers.end()) continue;
    const int numerator = cut.numerators[member - cut.customers.begin()];
    if (full % cut.denominator + numerator >= cut.denominator) needed = forgetting.size();
    full += numerator;
    charges += (rest + numerator) / cut.denominator;
    rest = (rest + numerator) % cut.denominator;
  }
  if (charges == full / cut.denominator) return false;
  assert(needed > 0);
  forgetting.resize(needed);
  cut.memory_edges.insert(cut.memory_edges.end(), forgetting.begin(), forgetting.end());
  return true;
}

}  // namespace

Repricer::Repricer(const Problem& problem, std::vector<proof::Cut>& cuts, Nodes& nodes,
                   Effort& effort)
    : neighbours(problem.sites),
      ignored(problem.graphs.size()),
      problem_(problem),
      cuts_(cuts),
      nodes_(nodes),
      effort_(effort) {
  for (int site = 1; site < problem.sites; ++site)
    neighbours[site] = nearest_to(problem.instance, site);
}

void Repricer::ignore_rules_until_broken() {
  if (node_.closed) return;
  const proof::Duals none{.customers = std::vector<std::int64_t>(problem_.sites - 1)};
  const Prices prices(problem_, cuts_, none, effort_);
  const Memories memories(problem_.sites, prices, effort_);
  for (int type = 0; type < problem_.no_vehicle(); ++type) {
    ignored[type] = dispensable_rules(
        Paths(problem_.graphs[type], type, node_.arcs[type], prices, memories, effort_));
  }
}

Least Repricer::least(proof::Duals duals, int type, Enough enough) {
  if (node_.list) return least_listed(Prices(problem_, cuts_, duals, effort_), type, enough);
  return least_in(node_.arcs[type], std::move(duals), type, enough);
}

// The tail's dual rises by more than the slack, and it keeps only these arcs.
Least Repricer::least_over(int type, const std::vector<proof::SitePair>& arcs) {
  const int tail = arcs.front().first;
  const std::size_t row = static_cast<std::size_t>(tail) * problem_.sites;
  ArcSet kept = node_.arcs[type];
  for (int head = 0; head < problem_.sites; ++head)
    kept[row + head] = kept[row + head] && std::ranges::count(arcs, std::pair{tail, head}) > 0;
  proof::Duals duals = *node_.duals;
  duals.types.resize(problem_.types());
  std::int64_t& dual = tail == 0 ? duals.types[type] : duals.customers[tail - 1];
  const Wide bonus = node_.slack + 1;
  if (bonus + dual > kLargestShift) return {};
  dual = static_cast<std::int64_t>(bonus + dual);
  Least found = least_in(kept, std::move(duals), type, {.any_witness = true});
  if (found.witness) found.witness->reduced_cost += bonus;
  return found;
}

std::vector<proof::SitePair> Repricer::doubted(const proof::DropArcs& drop) {
  Relaxation relaxation(problem_, node_.arcs, *node_.prices, node_.neighbours, node_.slack,
                        effort_);
  std::vector<proof::SitePair> arcs = relaxation.in_use(drop);
  std::ranges::sort(arcs);
  return arcs;
}

Least Repricer::least_in(const ArcSet& arcs, proof::Duals duals, int type, Enough enough) {
  duals.rates = {};
  const Prices prices(problem_, cuts_, duals, effort_);
  if (type == problem_.no_vehicle()) return least_left_out(arcs, prices);
  Least found;
  for (bool tightened = true; tightened;) {
    const std::vector<Walk> walks = negative_walks(arcs, duals, type);
    found.floor = walks.empty() ? 0 : walks.front().reduced_cost;
    if (found.floor >= -enough.tolerance) break;
    for (const Walk& walk : walks) {
      const bool is_least = &walk == walks.data();
      bool learnt = forbid_cycles(walk.visits, !is_least);
      if (!repeats_a_customer(walk.visits)) {
        proof::RuleSet broken = 0;
        std::optional<Witness> own = witness(prices, type, walk.visits, &broken);
        if (own && (!found.witness || own->reduced_cost < found.witness->reduced_cost))
          found.witness = std::move(own);
        learnt = lengthen_memories(duals, walk.visits);
        if (is_least && broken != 0 && ignored[type] != 0) {
          ignored[type] = (ignored[type] & broken) == 0 ? 0 : ignored[type] & ~broken;
          learnt = true;
        }
      }
      if (is_least) tightened = learnt;
      if (!tightened || (enough.any_witness && found.witness)) return found;
    }
  }
  return found;
}

Least Repricer::least_left_out(const ArcSet& arcs, const Prices& prices) const {
  Least found;
  for (int site = 1; site < problem_.sites; ++site) {
    if (!arcs[site] || !arcs[static_cast<std::size_t>(site) * problem_.sites]) continue;
    const auto member = static_cast<std::uint16_t>(site);
    const Wide reduced_cost = prices.reduced_cost(problem_.no_vehicle(), Customers(&member, 1),
                                                  problem_.penalty(site).value());
    if (reduced_cost >= found.floor) continue;
    found.floor = reduced_cost;
    if (keeps_edges(node_.edges, {site}))
      found.witness = {problem_.no_vehicle(), {site}, reduced_cost};
  }
  return found;
}

// Labels that ignore a rule start again with all of them once they meet a negative route, which
// would hide the rule that it breaks. So they see every route's reduced cost shifted upwards.
std::vector<Repricer::Walk> Repricer::negative_walks(const ArcSet& arcs, proof::Duals duals,
                                                     int type) {
  constexpr int kDualsInTheShift = 16;
  duals.types.resize(problem_.types());
  Wide shift = 0;
  if (ignored[type] != 0) {
    for (const std::int64_t dual : duals.customers) shift = std::max<Wide>(shift, dual);
    shift = std::min(kDualsInTheShift * shift + duals.scale, kLargestShift);
    duals.types[type] -= static_cast<std::int64_t>(shift);
  }
  const Prices prices(problem_, cuts_, duals, effort_);
  const Memories memories(problem_.sites, prices, effort_);
  Paths given(problem_.graphs[type], type, arcs, prices, memories, effort_);
  for (int site = 0; site < problem_.sites; ++site) {
    for (const int neighbour : neighbours[site]) given.add_neighbour(site, neighbour);
  }
  const Labeling labeling(std::move(given), ignored[type], shift - 1, effort_);
  const Paths& paths = labeling.paths;
  if (labeling.ignored() == 0) ignored[type] = 0;
  for (int site = 0; site < problem_.sites; ++site) {  // With those against endless cycles.
    neighbours[site].clear();
    for (int other = 0; other < problem_.sites; ++other) {
      if (paths.is_neighbour(site, other)) neighbours[site].push_back(other);
    }
  }

  std::vector<Walk> walks;
  for (const auto& [row, path] : departures(paths, labeling.ignored())) {
    for (const Arc& arc : paths.arcs[kForward][0]) {
      effort_.poll();
      for (const Way& way : ways_over(arc, paths, path, row.data(), labeling.ignored())) {
        Wide cost = shift - 1;
        if (const auto label = best_ending(labeling, {path, row.data(), arc, way.clock}, cost))
          walks.push_back({cost - shift, visits_from(labeling, arc.to, *label)});
      }
    }
  }
  std::ranges::stable_sort(walks, {}, &Walk::reduced_cost);
  walks.resize(std::min(walks.size(), kWalksToLearnFrom));
  return walks;
}

std::optional<Witness> Repricer::witness(const Prices& prices, int type,
                                         const std::vector<int>& visits,
                                         proof::RuleSet* broken) const {
  const Instance& instance = problem_.instance;
  if (problem_.graphs[type].type.count == 0) return std::nullopt;
  Route route{.customers = visits};
  if (!instance.fleet.empty()) route.vehicle = instance.vehicle_number(type, 0);
  const Replay replayed = replay(instance, {.routes = {route}});
  proof::RuleSet rules = 0;
  for (const Violation& violation : replayed.violations)
    rules |= violation.rule == Rule::visits ? 0 : rules_behind(violation.rule);
  if (broken != nullptr) *broken = rules;
  if (rules != 0 || !keeps_edges(node_.edges, visits)) return std::nullopt;
  Cost cost = replayed.completed.cost.value();
  for (const int customer : replayed.completed.unserved) cost -= instance.sites[customer].prize;
  const std::vector<std::uint16_t> members(visits.begin(), visits.end());
  const Wide reduced_cost = prices.reduced_cost(type, members, cost);
  return reduced_cost < 0 ? std::optional(Witness{type, visits, reduced_cost}) : std::nullopt;
}

bool Repricer::forbid_cycles(const std::vector<int>& visits, bool only_shortest) {
  std::vector<std::span<const int>> cycles;  // From a visit up to the next to that customer.
  for (auto visit = visits.begin(); visit != visits.end(); ++visit) {
    const auto again = std::find(visit + 1, visits.end(), *visit);
    if (again != visits.end()) cycles.emplace_back(visit, again);
  }
  if (cycles.empty()) return false;
  if (only_shortest) cycles = {std::ranges::min(cycles, {}, &std::span<const int>::size)};
  for (const std::span<const int> cycle : cycles) {
    for (const int between : cycle.subspan(1)) {
      std::vector<int>& known = neighbours[between];
      if (std::ranges::count(known, cycle.front()) == 0) known.push_back(cycle.front());
    }
  }
  return true;
}

bool Repricer::lengthen_memories(const proof::Duals& duals, const std::vector<int>& visits) {
  bool lengthened = false;
  for (const auto& [index, dual] : duals.cuts) {
    auto* const cut = std::get_if<proof::RankOneCut>(&cuts_[index]);
    if (cut != nullptr && dual > 0 && lengthen_memory(*cut, visits)) lengthened = true;
  }
  return lengthened;
}

void Repricer::list_routes() {
  at_list_ = node_;
  nodes_.take(proof::ListRoutes{}, [&](RouteList& list) {
    Relaxation(problem_, node_.arcs, *node_.prices, node_.neighbours, node_.slack, effort_)
        .fill(list);
  });
  shorten_list();
}

// A negative route that the checker lets pass can't be stacked.
void Repricer::shorten_list() {
  std::erase_if(node_.list.value(), [&](const ListedRoute& route) {
    effort_.poll();
    const Wide reduced_cost =
        node_.prices->reduced_cost(route.type, nodes_.list->customers(route), route.cost);
    return reduced_cost < 0 || reduced_cost > node_.slack;
  });
}

bool Repricer::cannot_be_stacked(const ListedRoute& route) const {
  const Customers visits = nodes_.list.value().customers(route);
  return route.type != problem_.no_vehicle() &&
         problem_.graphs[route.type].hold.rules_out({visits.begin(), visits.end()}, effort_);
}

Least Repricer::least_listed(const Prices& prices, int type, Enough enough) {
  Least found;
  const ListedRoute* lowest = nullptr;
  for (const ListedRoute& route : node_.list.value()) {
    effort_.poll();
    if (route.type != type) continue;
    const Wide reduced_cost =
        prices.reduced_cost(type, nodes_.list.value().customers(route), route.cost);
    if (reduced_cost >= found.floor || cannot_be_stacked(route)) continue;
    found.floor = reduced_cost;
    lowest = &route;
  }
  if (lowest != nullptr && found.floor < -enough.tolerance)
    found.witness = order_of(prices, *lowest);
  return found;
}

// A list keeps only sets. The labels that it was made with lead back to an order.
std::optional<Witness> Repricer::order_of(const Prices& prices, const ListedRoute& route) {
  const Customers set = nodes_.list.value().customers(route);
  if (route.type == problem_.no_vehicle())
    return Witness{route.type, {set.front()}, prices.reduced_cost(route.type, set, route.cost)};
  Relaxation relaxation(problem_, at_list_.arcs, *at_list_.prices, at_list_.neighbours,
                        at_list_.slack, effort_);
  const std::unique_ptr<Labeling> labeling = relaxation.give_labels(route.type, true);
  const Paths& paths = labeling->paths;
  const Wide listed = prices.reduced_cost(route.type, set, route.cost);
  std::optional<Witness> best;
  std::vector<int> visits;
  std::int64_t steps = 0;
  const std::function<void(const Resources&, const Word*)> extend = [&](const Resources& path,
                                                                        const Word* row) {
    std::vector<Word> after(paths.row_words);
    for (const Arc& arc : paths.arcs[kForward][visits.empty() ? 0 : visits.back()]) {
      if (arc.to == 0 ? visits.size() < set.size() : std::ranges::count(set, arc.to) == 0) continue;
      for (const Way& way : ways_over(arc, paths, path, row, 0)) {
        effort_.poll();
        if (++steps > kStepsToFindAnOrder || (best && best->reduced_cost <= listed)) return;
        const Move move{path, row, arc, way.clock};
        if (!labeling->may_complete(move)) continue;
        if (arc.to == 0) {
          const std::optional<Witness> own = witness(prices, route.type, visits);
          if (own && (!best || own->reduced_cost < best->reduced_cost)) best = own;
        } else if (auto longer = paths.extend(kForward, move, after.data() + paths.set_words)) {
          paths.carry(row, arc, true, *longer, after.data());
          visits.push_back(arc.to);
          extend(*longer, after.data());
          visits.pop_back();
        }
      }
    }
  };
  for (const auto& [row, path] : departures(paths, 0)) extend(path, row.data());
  return best;
}

Counterexample Repricer::describe(std::size_t step, const Witness& witness,
                                  std::int64_t scale) const {
  const auto& [type, visits, reduced_cost] = witness;
  const Decimal amount = unscaled(reduced_cost, scale, problem_.instance);
  std::string route = fmt::format("the route {}", fmt::join(visits, " "));
  if (problem_.graphs.size() > 1) route += fmt::format(" of type {}", type);
  if (type == problem_.no_vehicle()) route = fmt::format("leaving out site {}", visits.front());
  return {step, type, visits, amount,
          route + " has a reduced cost of " + to_decimal(amount.digits, amount.places)};
}

Decimal unscaled(Wide amount, std::int64_t scale, const Instance& instance) {
  constexpr Wide kNineDigits = 100'000'000;
  const Wide size = amount < 0 ? -amount : amount;
  Wide digits = size / scale;
  Wide rest = size % scale;
  int places = instance.decimals;
  for (; rest != 0 && digits < kNineDigits && places < Decimal::kMaxDigits; ++places) {
    digits = 10 * digits + 10 * rest / scale;
    rest = 10 * rest % scale;
  }
  if (2 * rest >= scale || (digits == 0 && rest != 0)) ++digits;
  for (; digits >= kInfinite.digits && places > 0; --places) digits /= 10;
  const auto shown = static_cast<std::int64_t>(std::min<Wide>(digits, kInfinite.digits - 1));
  return text::make_decimal(amount < 0 ? -shown : shown, places);
}

}  // namespace fvrptw::oracle
