#include "oracle/formal/steps.hpp"

#include <map>
#include <ranges>

namespace fvrptw::oracle::formal {
namespace {

enum Order { kByTime, kByLoad, kByElapsed, kByGauge };

/// Those with a positive dual, the highest first, as that ends comparisons soonest.
template <class Cut>
auto priced(const std::vector<proof::Cut>& cuts, const proof::Duals& duals) {
  std::vector<std::pair<const Cut*, std::int64_t>> found;
  for (const auto& [index, dual] : duals.cuts) {
    if (const auto* cut = std::get_if<Cut>(&cuts[index]); cut && dual > 0)
      found.emplace_back(cut, dual);
  }
  std::ranges::stable_sort(found, std::greater{}, [](const auto& one) { return one.second; });
  return found;
}

/// One side's labels as trees: each is its last step, and the list of those that extend it. A step
/// is its site, plus its choice times the number of the kernel's nodes.
class Trails {
 public:
  Trails(const Labeling& labeling, Direction direction) {
    const int sites = labeling.paths.sites;
    std::vector<std::size_t> first_of_site;
    for (int site = 0; site < sites; ++site) {
      first_of_site.push_back(labels_.size());
      labels_.resize(labels_.size() + labeling.side(direction).origins(site).size());
    }
    for (int site = 0; site < sites; ++site) {
      for (std::size_t at = first_of_site[site];
           const auto& origin : labeling.side(direction).origins(site)) {
        Label& parent = labels_[site == 0 ? 0 : first_of_site[origin.site] + origin.parent];
        ++parent.children;
        labels_[at].step = site + static_cast<int>(origin.choice) * (sites + 1);
        labels_[at].sibling = std::exchange(parent.child, at);
        ++at;
      }
    }
  }

  void put_children(std::size_t label, Numbers& out) const {
    out.put(labels_[label].children);
    for (std::size_t child = labels_[label].child; child != 0; child = labels_[child].sibling) {
      out.put(labels_[child].step);
      put_children(child, out);
    }
  }

 private:
  struct Label {
    int step = 0, children = 0;
    std::size_t child = 0, sibling = 0;  ///< 0 stands for none.
  };
  std::vector<Label> labels_{Label{}};  ///< First, a parent for those at the depot.
};

void put_relaxation(const Labeling& labeling, Numbers& out) {
  const auto carries = [&](proof::RuleSet rule) { return (labeling.ignored() & rule) == 0; };
  out.put(carries(proof::kWindows), carries(proof::kItems), carries(proof::kStacks),
          carries(proof::kDuration));
  out.list(labeling.paths.gauges.sums, [&](const Sum& sum) { out.put(carries(sum.rule)); });
  out.put(carries(proof::kBreaks));
  std::vector<proof::RuleSet> of_peaks_and_levels;
  for (const Peak& peak : labeling.paths.gauges.peaks) of_peaks_and_levels.push_back(peak.rule);
  of_peaks_and_levels.insert(of_peaks_and_levels.end(), labeling.paths.gauges.levels.size(),
                             proof::kReturns);
  out.list(of_peaks_and_levels, [&](proof::RuleSet rule) { out.put(carries(rule)); });
  // A limit on weight is the first gauge.
  const auto [time, items, weight] = labeling.paths.prices.rates;
  out.list(std::array{time, items, labeling.paths.graph.type.max_weight ? weight : 0});
}

void put_order(const Labeling& labeling, Numbers& out) {
  switch (labeling.order().source()) {
    case Key::Source::time:
      return (void)out.put(kByTime);
    case Key::Source::load:
      return (void)out.put(kByLoad);
    case Key::Source::elapsed:
      return (void)out.put(kByElapsed);
    case Key::Source::sum:
      return (void)out.put(kByGauge + labeling.order().index());
  }
}

}  // namespace

void put_duals(const Problem& problem, const std::vector<proof::Cut>& cuts,
               const proof::Duals& duals, Numbers& out) {
  std::vector<std::int64_t> rows = duals.types;
  rows.resize(problem.types());
  rows.push_back(duals.fleet);
  out.put(duals.scale).list(rows);

  // The kernel wants numerators below the denominator. Whole multiples are a charge on the site.
  std::vector<Wide> sites{0};
  sites.insert(sites.end(), duals.customers.begin(), duals.customers.end());
  out.list(priced<proof::RankOneCut>(cuts, duals), [&](const auto& one) {
    const auto& [cut, dual] = one;
    std::vector<std::pair<int, int>> numerators;
    for (std::size_t row = 0; row < cut->customers.size(); ++row) {
      const auto [wholes, rest] = std::div(cut->numerators[row], cut->denominator);
      sites[cut->customers[row]] -= Wide{dual} * wholes;
      if (rest > 0) numerators.emplace_back(cut->customers[row], rest);
    }
    out.list(numerators).put(cut->denominator, dual);
  });
  out.list(sites);
  auto plain = priced<proof::CapacityCut>(cuts, duals);
  auto by_room = plain;
  std::erase_if(plain, [](const auto& one) { return one.first->rooms.has_value(); });
  std::erase_if(by_room, [](const auto& one) { return !one.first->rooms; });
  out.list(plain, [&](const auto& one) { out.list(one.first->customers).put(one.second); });
  out.list(priced<proof::RequiredEdge>(cuts, duals), [&](const auto& one) {
    out.put(one.first->customers[0], one.first->customers[1], one.second);
  });
  out.list(by_room, [&](const auto& one) {
    const auto [by_weight, unit, steps] = one.first->rooms.value();
    out.list(one.first->customers).put(one.second, by_weight, unit, steps);
  });
  out.end_line();
}

void put_memories(int sites, const std::vector<proof::Cut>& cuts, const proof::Duals& duals,
                  Numbers& out) {
  struct Memory {
    std::vector<int> at_site;
    std::map<int, std::vector<int>> on_edge;
  };
  std::vector<Memory> memories(sites);
  for (int number = 0; const auto& [cut, dual] : priced<proof::RankOneCut>(cuts, duals)) {
    for (const int site : cut->customers) memories[site].at_site.push_back(number);
    for (const int site : cut->memory_sites) memories[site].at_site.push_back(number);
    for (const auto& [a, b] : cut->memory_edges) {
      memories[a].on_edge[b].push_back(number);
      memories[b].on_edge[a].push_back(number);
    }
    ++number;
  }
  out.list(memories, [&](const Memory& memory) {
    out.list(memory.at_site);
    out.list(memory.on_edge, [&](const auto& edge) { out.put(edge.first).list(edge.second); });
  });
  out.end_line();
}

void put_labels(const Labeling& labeling, Numbers& out) {
  const int sites = labeling.paths.sites;
  put_relaxation(labeling, out);
  put_order(labeling, out);
  out.put(labeling.pivot(), sites);
  for (int site = 0; site < sites; ++site) {
    std::vector<int> neighbours;
    for (int other = 0; other < sites; ++other) {
      if (labeling.paths.is_neighbour(site, other)) neighbours.push_back(other);
    }
    out.list(neighbours);
  }
  for (const Direction direction : {kForward, kBackward}) {
    out.end_line();
    Trails(labeling, direction).put_children(0, out);
  }
  out.end_line();
}

void put_singles(const std::vector<int>& sites, Numbers& out) {
  out.put(true, true, true, true, 0, true, 0, 0, kByTime, INT64_MAX, 0);
  for (int side = 0; side < 2; ++side)
    out.put(1, 0).list(sites, [&](int site) { out.put(site, 0); });
  out.end_line();
}

void put_arcs(int sites, const std::vector<proof::SitePair>& arcs, Numbers& out) {
  std::vector<std::vector<int>> heads(arcs.empty() ? 0 : sites);
  for (const auto& [from, to] : arcs) heads[from].push_back(to == 0 ? sites : to);
  out.list(heads, [&](const std::vector<int>& of_tail) { out.list(of_tail); }).end_line();
}

}  // namespace fvrptw::oracle::formal
