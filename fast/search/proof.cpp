#include "fast/search/proof.hpp"

#include <unordered_map>

namespace fvrptw::fast {
namespace {

proof::Cut to_proof(const Cut& cut) {
  if (cut.family == Cut::Family::capacity) return proof::CapacityCut{cut.customers};
  proof::RankOneCut written{
      .customers = cut.customers, .denominator = cut.denominator, .memory_edges = cut.memory.edges};
  for (const int customer : cut.customers) written.numerators.push_back(cut.weight[customer]);
  for (int site = 1; site < std::ssize(cut.weight); ++site) {
    if (cut.memory.sites[site] && cut.weight[site] == 0) written.memory_sites.push_back(site);
  }
  return written;
}

class Writer {
 public:
  explicit Writer(proof::Certificate& certificate) : certificate_(certificate) {}

  /// `hinted` is the neighbourhoods that the checker has at this point of the tree.
  void write(const Deduction& deduction, const Neighbourhoods*& hinted) {
    std::vector<proof::Step>& steps = certificate_.steps;
    if (deduction.neighbourhoods && deduction.neighbourhoods.get() != hinted) {
      hinted = deduction.neighbourhoods.get();
      proof::Neighbourhoods hint;
      for (int site = 0; site <= certificate_.customers; ++site) {
        hint.of_site.push_back(hinted->of(site));
      }
      steps.emplace_back(std::move(hint));
    }
    const Duals& duals = deduction.duals;
    proof::Duals written{
        duals.scale, duals.site[kDepot], {duals.site.begin() + 1, duals.site.end()}};
    for (const auto& [cut, value] : duals.cuts) written.cuts.push_back({number(*cut), value});
    steps.emplace_back(std::move(written));
    if (!deduction.dropped_arcs.empty())
      steps.emplace_back(proof::DropArcs{deduction.dropped_arcs});
    if (deduction.lists_routes) steps.emplace_back(proof::ListRoutes{});
  }

 private:
  int number(const Cut& cut) {
    const auto [entry, is_new] = numbers_.try_emplace(&cut, std::ssize(certificate_.cuts));
    if (is_new) certificate_.cuts.push_back(to_proof(cut));
    return entry->second;
  }

  proof::Certificate& certificate_;
  std::unordered_map<const Cut*, int> numbers_;
};

}  // namespace

void write_proof(const std::vector<NodeProof>& nodes, Cost target,
                 proof::Certificate& certificate) {
  Writer writer(certificate);
  std::vector<std::pair<std::int64_t, const Neighbourhoods*>> unwritten{{0, nullptr}};
  while (!unwritten.empty()) {
    auto [id, hinted] = unwritten.back();
    unwritten.pop_back();
    const NodeProof& node = nodes[id];
    const bool closes = node.best && node.bound >= target;
    const std::size_t needed = closes ? node.reductions_before_best : node.reductions.size();
    for (std::size_t i = 0; i < needed; ++i) writer.write(node.reductions[i], hinted);
    if (closes) writer.write(*node.best, hinted);
    if (closes || !node.branch) {
      certificate.steps.emplace_back(proof::Leaf{});
      continue;
    }
    certificate.steps.emplace_back(*node.branch);
    unwritten.emplace_back(node.first_child + 1, hinted);
    unwritten.emplace_back(node.first_child, hinted);
  }
}

}  // namespace fvrptw::fast
