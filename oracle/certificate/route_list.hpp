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
    Level level(rules.sites);
    for (const Clock& clock : rules.timing.starts(kForward, 0)) {
      Group& depot = level[0];
      const std::size_t at = depot.rows.size();
      depot.rows.resize(at + rules.row_words);
      depot.paths.push_back(
          {.resources = rules.start(kForward, clock, &depot.rows[at]), .row = at});
    }
    while (true) {
      std::size_t paths = 0;
      std::size_t bytes = labeling.bytes() + bytes_of(routes, members);
      for (const Group& group : level) {
        paths += group.paths.size();
        bytes += group.bytes();
      }
      effort.poll(bytes);
      if (paths == 0) return;
      Level next(rules.sites);
      effort.in_parallel(rules.sites, paths / kPathsForAThread, [&](std::size_t to, Effort& own) {
        Group group;
        for (const Arc& back : rules.arcs[kBackward][to]) {
          if (level[back.to].paths.empty() || !arcs[back.to * rules.sites + to]) continue;
          extend_all(level[back.to], *rules.find_arc(back.to, back.from), labeling, group, own);
        }
        next[to] = without_dominated(std::move(group), to == 0, rules, own);
      });
      for (const Path& route : next[0].paths) add_route(type, route, next[0], rules);
      next[0] = {};
      level = std::move(next);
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
  static constexpr std::size_t kPathsForAThread = 500;

  struct Path {
    Word hash = 0;  ///< Of its customers. It only brings equal sets together.
    Cost cost;      ///< Without a wage, until it is a route.
    Resources resources;
    std::size_t row = 0, order = 0;
  };
  /// Elementary paths with the same number of customers and the same last site.
  struct Group {
    std::vector<Path> paths;
    std::vector<Word> rows;
    std::vector<std::uint16_t> orders;  ///< The paths' visits, where the hold needs a search.

    Customers order(const Path& path) const {
      return Customers(orders).subspan(path.order, orders.size() / paths.size());
    }
    std::size_t bytes() const { return bytes_of(paths, rows, orders); }
    void add(Path path, std::span<const Word> row, Customers order) {
      path.row = rows.size();
      path.order = orders.size();
      paths.push_back(path);
      rows.insert(rows.end(), row.begin(), row.end());
      orders.insert(orders.end(), order.begin(), order.end());
    }
  };
  using Level = std::vector<Group>;  ///< By last site.

  std::span<const proof::SitePair> edges_at(int site) const {
    const auto [first, last] = std::ranges::equal_range(edges_, site, {}, &proof::SitePair::first);
    return {first, last};
  }

  /// Adds the paths that may go on over the arc to the group of its head.
  void extend_all(const Group& tail, const Arc& arc, const Labeling& labeling, Group& head,
                  Effort& effort) const {
    const Paths& rules = labeling.paths;
    const auto edges = edges_at(arc.from);
    std::vector<Word> after(rules.row_words);
    for (const Path& path : tail.paths) {
      effort.poll(head.bytes());
      const Word* row = &tail.rows[path.row];
      // An edge whose other end is on the path was driven, as the path left that end by it.
      const auto is_driven = [&](int end) { return end == arc.to || has(row, end); };
      if (has(row, arc.to) || !std::ranges::all_of(edges, is_driven, &proof::SitePair::second))
        continue;
      const Cost cost = path.cost + rules.graph.cost(arc.from, arc.to);
      rules.timing.any_way(kForward, rules.clock(path.resources, row), arc, 0, [&](const Way& way) {
        const Move move{path.resources, row, arc, way.clock};
        if (!labeling.may_complete(move)) return false;
        if (arc.to == 0) {
          const Cost wage{rules.graph.type.wage.of(way.clock.elapsed)};
          head.add({path.hash, cost + wage}, {row, rules.row_words}, tail.order(path));
        } else if (auto longer = rules.extend(kForward, move, after.data() + rules.set_words)) {
          rules.carry(row, arc, true, *longer, after.data());
          head.add({path.hash ^ scrambled(arc.to), cost, *longer}, after, tail.order(path));
          if (rules.graph.hold.needs_search)
            head.orders.push_back(static_cast<std::uint16_t>(arc.to));
        }
        return false;
      });
    }
  }

  static Word scrambled(Word bits) {
    for (int round = 0; round < 3; ++round) bits = (bits ^ bits >> 31) * 0xD6E8FEB86659FD93;
    return bits;
  }

  /// Of two paths with the same set, and so the same loads, drops the dearer if the other is no
  /// harder to stack and, unless they have ended, no later, with no less room and no worse gauges.
  static Group without_dominated(Group group, bool have_ended, const Paths& rules, Effort& effort) {
    const std::size_t set_words = rules.set_words;
    std::ranges::sort(group.paths, {}, [](auto& p) { return std::tie(p.hash, p.cost); });
    Group kept;
    std::size_t rivals = 0;
    for (const Path& path : group.paths) {
      effort.poll(group.bytes());  // That counts a second copy.
      if (!kept.paths.empty() && kept.paths.back().hash != path.hash) rivals = kept.paths.size();
      const Word* set = &group.rows[path.row];
      const auto dominates = [&](const Path& rival) {
        const Word* other = &kept.rows[rival.row];
        return (have_ended || (rival.resources.time <= path.resources.time &&
                               rival.resources.heavy_room >= path.resources.heavy_room &&
                               rules.gauges.no_worse(other + set_words, set + set_words))) &&
               std::equal(set, set + set_words, other) &&
               rules.graph.hold.is_no_harder(kept.order(rival), group.order(path));
      };
      if (std::ranges::none_of(std::span(kept.paths).subspan(rivals), dominates))
        kept.add(path, {set, rules.row_words}, group.order(path));
    }
    return kept;
  }

  void add_route(int type, const Path& route, const Group& group, const Paths& rules) {
    const std::size_t first = members.size();
    std::ranges::copy(group.order(route), std::back_inserter(members));
    for (std::size_t word = 0; word < rules.set_words && !rules.graph.hold.needs_search; ++word) {
      for (Word bits = group.rows[route.row + word]; bits != 0; bits &= bits - 1)
        members.push_back(static_cast<std::uint16_t>(64 * word + std::countr_zero(bits)));
    }
    routes.push_back({route.cost, first, static_cast<std::uint32_t>(members.size() - first), type});
  }

  RequiredEdges edges_;
};

}  // namespace fvrptw::oracle
