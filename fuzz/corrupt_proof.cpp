#include <algorithm>
#include <utility>

#include "fuzz/corruption.hpp"

namespace fvrptw::fuzz {
namespace {

using namespace proof;

class Corrupter {
 public:
  Corrupter(Certificate& certificate, Choices& choices) : proof_(certificate), draw_(choices) {}

  std::string_view run() {
    if (proof_.customers > 1 && draw_.percent(proof_.twins.empty() ? 3 : 20)) {
      if (proof_.twins.empty()) proof_.twins.push_back({1 + draw_.below(proof_.customers)});
      std::vector<int>& group = draw_.element(proof_.twins);
      const int stranger = 1 + draw_.below(proof_.customers);
      group.insert(group.begin() + draw_.below(group.size() + 1), stranger);
      return kChangedCut;
    }
    if (!proof_.measures.empty() && draw_.percent(20)) {
      auto& worths = draw_.element(proof_.measures).worths;
      auto& [size, worth] = draw_.element(worths);
      (draw_.percent(30) ? size : worth) += draw_.one_of({1, -1, 5});
      return kChangedCut;
    }
    const int target = draw_.below(10);
    if (target < 2 || proof_.steps.empty()) {
      insert_step();
      return kChangedStep;
    }
    if (target < 4 && !proof_.cuts.empty()) {
      std::visit([&](auto& cut) { change(cut); }, draw_.element(proof_.cuts));
      return kChangedCut;
    }
    if (target == 4) {
      move_step();
      return kChangedStep;
    }
    if (target == 5 && drop_branch()) return kDroppedBranch;
    Step& chosen = draw_.element(proof_.steps);
    const std::string_view kind =
        std::holds_alternative<Duals>(chosen) ? kChangedDuals : kChangedStep;
    std::visit([&](auto& step) { change(step); }, chosen);
    return kind;
  }

 private:
  int site() { return draw_.below(proof_.customers + 1); }
  /// Mostly one that exists.
  int type() { return draw_.one_of({0, 0, 1, 1, 2, 3}); }
  int customer() { return 1 + draw_.below(proof_.customers); }
  auto place() { return proof_.steps.begin() + draw_.below(proof_.steps.size() + 1); }

  template <class T>
  void drop_one(std::vector<T>& values) {
    if (!values.empty()) values.erase(values.begin() + draw_.below(values.size()));
  }

  /// By a trace, by whole units of cost, or to where sums overflow. Unsigned sums may wrap.
  void nudge(std::int64_t& value, std::int64_t unit) {
    const auto old = static_cast<std::uint64_t>(value);
    const auto units = static_cast<std::uint64_t>(unit) * draw_.between(1, 20);
    value = static_cast<std::int64_t>(draw_.one_of<std::uint64_t>(
        {old + 1, old - 1, old + unit, old - unit, old + units, old - units, 0, -old, 2 * old,
         std::uint64_t{1} << 62, INT64_MAX, std::uint64_t{1} << 63}));
  }

  void change(Duals& duals) {
    const int target = draw_.below(10);
    if (target == 8) return nudge(duals.rates[draw_.below(duals.rates.size())], duals.scale);
    if (target == 9) {
      if (duals.ignored.empty()) duals.ignored.resize(1 + type());
      draw_.element(duals.ignored) = draw_.below(kAllRules + 1);
      return;
    }
    if (target == 0) return nudge(duals.fleet, duals.scale);
    if (target == 1) return nudge(duals.scale, 1);
    if (target == 2 && !duals.cuts.empty())
      return nudge(draw_.element(duals.cuts).value, duals.scale);
    if (target == 3 && !duals.cuts.empty()) return drop_one(duals.cuts);
    if (target == 4) {
      duals.cuts.push_back({draw_.below(proof_.cuts.size() + 1), 0});
      return nudge(duals.cuts.back().value, duals.scale);
    }
    if (target == 5 && !duals.types.empty()) return nudge(draw_.element(duals.types), duals.scale);
    if (!duals.customers.empty()) nudge(draw_.element(duals.customers), duals.scale);
  }

  void change(RankOneCut& cut) {
    const int target = draw_.below(6);
    if (target == 0) cut.denominator += draw_.one_of({1, -1, -2});
    if (target == 1 && !cut.numerators.empty()) {
      draw_.element(cut.numerators) += draw_.one_of({1, -1, -2, 100});
    }
    if (target == 2 && !cut.customers.empty()) draw_.element(cut.customers) = site();
    if (target == 3) {
      cut.customers.push_back(customer());
      cut.numerators.push_back(1);
    }
    if (target == 4) cut.memory_sites.clear();
    if (target == 5) cut.memory_edges = {{site(), site()}};
  }

  void change(CapacityCut& cut) {
    if (draw_.percent(cut.rooms ? 70 : 20)) {
      if (!cut.rooms) cut.rooms = CapacityCut::Rooms{};
      if (draw_.percent(20)) cut.rooms->by_weight = !cut.rooms->by_weight;
      if (draw_.percent(40)) cut.rooms->steps += draw_.one_of({1, -1, 3});
      return nudge(cut.rooms->unit, 1);
    }
    if (draw_.percent(50)) drop_one(cut.customers);
    if (draw_.percent(70)) cut.customers.push_back(site());
  }

  void change(RequiredEdge& edge) { draw_.element(edge.customers) = site(); }

  void change(Neighbourhoods& hint) {
    if (hint.of_site.empty()) return;
    std::vector<int>& near = draw_.element(hint.of_site);
    if (draw_.percent(50)) return near.clear();
    near.push_back(site());
  }

  void change(DropArcs& drop) {
    if (draw_.percent(30)) return drop_one(drop.arcs);
    if (draw_.percent(15)) {
      drop.type = type();
    } else {
      drop.arcs.push_back({site(), site()});
    }
  }

  void change(Branch& branch) {
    const int target = draw_.below(4);
    if (target == 0) branch = any_branch();
    if (target == 1) std::swap(branch.first, branch.second);
    if (target == 2) branch.first += draw_.one_of({1, -1});
    if (target == 3) branch.second = site();
  }

  void change(ListRoutes&) { move_step(); }
  void change(Leaf&) { insert_step(); }

  Branch any_branch() {
    using enum Branch::Kind;
    if (draw_.percent(25)) return {draw_.one_of({count, Branch::Kind::type}), site(), this->type()};
    const auto kind = draw_.one_of({fleet, arc, pair, edge});
    return {kind, site(), kind == fleet ? 0 : site()};
  }

  void insert_step() {
    const auto at = place();
    switch (draw_.below(4)) {
      case 0:
        proof_.steps.insert(at, DropArcs{{{site(), site()}}});
        break;
      case 1:
        proof_.steps.insert(at, ListRoutes{});
        break;
      case 2:
        proof_.steps.insert(at, {any_branch(), Leaf{}});
        break;
      default:
        const std::vector two{customer(), customer()};
        if (draw_.percent(70)) {
          proof_.cuts.emplace_back(CapacityCut{two});
        } else {
          proof_.cuts.emplace_back(RequiredEdge{two});
        }
    }
  }

  /// Removes, copies or moves a step: duals, say, to a node for which they don't hold.
  void move_step() {
    const auto from = proof_.steps.begin() + draw_.below(proof_.steps.size());
    Step step = *from;
    const bool removed = draw_.percent(70);
    if (removed) proof_.steps.erase(from);
    if (!removed || draw_.percent(40)) proof_.steps.insert(place(), std::move(step));
  }

  [[nodiscard]] std::size_t end_of_subtree(std::size_t step) const {
    for (int open = 1; open > 0 && step < proof_.steps.size(); ++step) {
      if (std::holds_alternative<Branch>(proof_.steps[step])) ++open;
      if (std::holds_alternative<Leaf>(proof_.steps[step])) --open;
    }
    return step;
  }

  /// One child becomes a bare leaf, or goes together with its branching. The tree stays well
  /// formed.
  bool drop_branch() {
    std::vector<Step>& steps = proof_.steps;
    std::vector<std::size_t> branches;
    for (std::size_t step = 0; step < steps.size(); ++step) {
      if (std::holds_alternative<Branch>(steps[step])) branches.push_back(step);
    }
    if (branches.empty()) return false;
    const std::size_t branch = draw_.element(branches);
    const std::size_t child = draw_.percent(50) ? branch + 1 : end_of_subtree(branch + 1);
    const auto gap = steps.erase(steps.begin() + child, steps.begin() + end_of_subtree(child));
    if (draw_.percent(50)) {
      steps.insert(gap, Leaf{});
    } else {
      steps.erase(steps.begin() + branch);
    }
    return true;
  }

  Certificate& proof_;
  Choices& draw_;
};

}  // namespace

std::string_view corrupt_proof(proof::Certificate& certificate, Choices& choices) {
  return Corrupter(certificate, choices).run();
}

void corrupt_text(std::string& text, Choices& choices) {
  if (text.empty()) return;
  const std::size_t at = choices.below(text.size());
  const std::size_t line = at == 0 ? 0 : text.rfind('\n', at - 1) + 1;
  const std::size_t length = std::min(text.find('\n', at), text.size() - 1) + 1 - line;
  switch (choices.below(6)) {
    case 0:
      text[at] = static_cast<char>('0' + choices.below(10));
      break;
    case 1:
      text[at] = static_cast<char>(choices.below(256));
      break;
    case 2:
      text.insert(at, choices.one_of({"-", " ", "\n", "0", " 1", "9223372036854775807", "\r"}));
      break;
    case 3:
      text.erase(line, length);
      break;
    case 4:
      text.insert(line, text.substr(line, length));
      break;
    default:
      text.resize(at);
  }
}

}  // namespace fvrptw::fuzz
