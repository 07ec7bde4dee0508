// Lists a cheapest route for each type and set of customers for which that route is within a
// labeling's limit, and perhaps other routes. Where a hold needs a search, it lists every order of
// a set unless a cheaper one is no harder to stack, and leaves the search to whoever needs the
// answer. Only routes count on which the ends of each required edge are neighbours, or absent.
#pragma once

#include "oracle/certificate/labeling.hpp"

namespace fvrptw::oracle {

/// Each in both directions, and sorted.
using RequiredEdges = std::vector<proof::SitePair>;

struct ListedRoute {
  Cost cost;
  std::size_t first;  ///< Where its customers start in RouteList::members.
  std::uint32_t size;
  int type;
};

class RouteList {
 public:
  explicit RouteList(RequiredEdges edges) : edges_(std::move(edges)) {}

  void add_routes(int type, const ArcSet& arcs, const Labeling& labeling, Effort& effort) {
    const Paths& rules = labeling.paths;
    Level level{.rows = std::vector<Word>(rules.row_words)};
    level.paths.push_back({.resources = rules.start(kForward, level.rows.data())});
    std::array<Word, Gauges::kMost> used{};
    const Hold& hold = rules.graph.hold;
    while (!level.paths.empty()) {
      Level next{.length = hold.needs_search ? level.length + 1 : 0};
      std::span<const Word> listed;  // The set of the latest route.
      std::size_t rivals = 0;        // The first route of that set.
      for (const Path& path : level.paths) {
        effort.poll(labeling.bytes() + bytes_of(level.paths, level.rows, next.paths, next.rows,
                                                level.orders, next.orders, routes, members));
        const Word* row = &level.rows[path.row];
        // An edge whose other end is on the path was driven, as the path left that end by it.
        const auto edges = edges_at(path.site);
        for (const Arc& arc : rules.arcs[kForward][path.site]) {
          if (!arcs[arc.from * rules.sites + arc.to] || has(row, arc.to)) continue;
          const auto is_driven = [&](int end) { return end == arc.to || has(row, end); };
          if (!std::ranges::all_of(edges, is_driven, &proof::SitePair::second)) continue;
          if (!labeling.may_complete(path.resources, row, arc)) continue;
          const Cost cost = path.cost + rules.graph.cost(arc.from, arc.to);
          if (arc.to == 0) {
            const std::span<const Word> set(row, rules.set_words);
            if (!std::ranges::equal(set, std::exchange(listed, set))) rivals = routes.size();
            if (hold.needs_search) {
              add_order(type, level.order(path), cost, rivals, hold);
              continue;
            }
            if (rivals == routes.size()) add_route(type, set, cost);
            routes.back().cost = std::min(routes.back().cost, cost);
          } else if (auto extended =
                         rules.extend(kForward, path.resources, row, arc, used.data())) {
            const std::size_t at = next.rows.size();
            next.rows.resize(at + rules.row_words);
            std::copy_n(used.begin(), rules.gauges.all.size(),
                        next.rows.data() + at + rules.set_words);
            rules.carry(row, arc, true, *extended, &next.rows[at]);
            next.paths.push_back(
                {path.hash ^ scrambled(arc.to), arc.to, cost, *extended, at, next.orders.size()});
            if (!hold.needs_search) continue;
            std::ranges::copy(level.order(path), std::back_inserter(next.orders));
            next.orders.push_back(static_cast<std::uint16_t>(arc.to));
          }
        }
      }
      level = std::move(next);
      drop_dominated(level, rules, effort);
    }
  }

  void add_single(int type, int site, Cost cost) {
    if (!edges_at(site).empty()) return;
    routes.push_back({cost, members.size(), 1, type});
    members.push_back(static_cast<std::uint16_t>(site));
  }

  Customers customers(const ListedRoute& route) const {
    return {&members[route.first], route.size};
  }

  std::vector<ListedRoute> routes;
  std::vector<std::uint16_t> members;

 private:
  struct Path {
    Word hash = 0;  ///< Of its customers. It only brings equal sets together.
    int site = 0;
    Cost cost;
    Resources resources;
    std::size_t row = 0, order = 0;
  };
  struct Level {  ///< Elementary paths with the same number of customers.
    std::vector<Path> paths;
    std::vector<Word> rows;
    std::vector<std::uint16_t> orders;  ///< The paths' visits, where the hold needs a search.
    std::size_t length = 0;
    Customers order(const Path& path) const {
      return Customers(orders).subspan(path.order, length);
    }
  };

  std::span<const proof::SitePair> edges_at(int site) const {
    const auto [first, last] = std::ranges::equal_range(edges_, site, {}, &proof::SitePair::first);
    return {first, last};
  }

  static Word scrambled(Word bits) {
    for (int round = 0; round < 3; ++round) bits = (bits ^ bits >> 31) * 0xD6E8FEB86659FD93;
    return bits;
  }

  /// Of two paths with the same set and last site, and so the same loads, drops the dearer if the
  /// other is no later, has no less room and is no worse in any gauge, nor harder to stack.
  static void drop_dominated(Level& level, const Paths& rules, Effort& effort) {
    const std::size_t set_words = rules.set_words;
    std::ranges::sort(level.paths, {}, [](auto& p) { return std::tie(p.hash, p.site, p.cost); });
    auto kept = level.paths.begin();
    auto rivals = kept;
    for (const Path& path : level.paths) {
      effort.poll();
      if (rivals->hash != path.hash || rivals->site != path.site) rivals = kept;
      const Word* set = &level.rows[path.row];
      const auto dominates = [&](const Path& rival) {
        const Word* other = &level.rows[rival.row];
        return rival.resources.time <= path.resources.time &&
               rival.resources.heavy_room >= path.resources.heavy_room &&
               std::equal(set, set + set_words, other) &&
               rules.gauges.no_worse(other + set_words, set + set_words) &&
               rules.graph.hold.is_no_harder(level.order(rival), level.order(path));
      };
      if (std::none_of(rivals, kept, dominates)) *kept++ = path;
    }
    level.paths.erase(kept, level.paths.end());
  }

  void add_order(int type, Customers order, Cost cost, std::size_t rivals, const Hold& hold) {
    for (const ListedRoute& rival : std::span(routes).subspan(rivals)) {
      if (rival.cost <= cost && hold.is_no_harder(customers(rival), order)) return;
    }
    routes.push_back({cost, members.size(), static_cast<std::uint32_t>(order.size()), type});
    members.insert(members.end(), order.begin(), order.end());
  }

  void add_route(int type, std::span<const Word> set, Cost cost) {
    const std::size_t first = members.size();
    for (std::size_t word = 0; word < set.size(); ++word) {
      for (Word bits = set[word]; bits != 0; bits &= bits - 1) {
        members.push_back(static_cast<std::uint16_t>(64 * word + std::countr_zero(bits)));
      }
    }
    routes.push_back({cost, first, static_cast<std::uint32_t>(members.size() - first), type});
  }

  RequiredEdges edges_;
};

}  // namespace fvrptw::oracle
