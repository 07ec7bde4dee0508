#include <algorithm>
#include <deque>

#include "tests/fuzz/zoo/zoo.hpp"

namespace fvrptw::zoo {
namespace {

/// A backward label is a forward one of the mirror image, in which time runs from the future.
struct Label {
  std::vector<int> customers;
  double cost = 0;
  Time time;  ///< Service starts then at the earliest; backwards, at minus this at the latest.
  Load load;
  Load top;          ///< Items of the kind that must lie on top.
  Load bottom_room;  ///< What those leave to the other kind.
  unsigned visited = 0;
  unsigned closed = 0;  ///< Visited or out of reach.
  bool dominated = false;

  [[nodiscard]] int site() const { return customers.empty() ? 0 : customers.back(); }
};

class Labeling {
 public:
  Labeling(const Instance& instance, const std::vector<double>& prices, Flaw flaw, bool forward)
      : instance_(instance), prices_(prices), flaw_(flaw), forward_(forward) {
    find_quickest_ways();
    labels_.push_back({.time = opens(0), .bottom_room = instance.capacity * 2});
    for (std::size_t next = 0; next < labels_.size(); ++next) {
      for (int to = 1; to <= instance.customers() && !labels_[next].dominated; ++to) {
        if (const std::optional<Label> label = extend(labels_[next], to)) insert(*label);
      }
    }
    std::erase_if(labels_, [](const Label& label) { return label.dominated; });
  }

  [[nodiscard]] const std::deque<Label>& labels() const { return labels_; }

 private:
  [[nodiscard]] Time opens(int site) const {
    return forward_ ? instance_.sites[site].ready : -instance_.sites[site].due;
  }
  [[nodiscard]] Time closes(int site) const {
    return forward_ ? instance_.sites[site].due : -instance_.sites[site].ready;
  }
  [[nodiscard]] std::optional<Time> step(int from, int to) const {
    if (!forward_) std::swap(from, to);
    if (!instance_.has_arc(from, to)) return std::nullopt;
    return instance_.sites[from].service + instance_.travel(from, to);
  }

  void find_quickest_ways() {
    constexpr Time kNever{1'000'000'000'000'000};
    const int size = instance_.customers() + 1;
    quickest_ = Matrix<Time>(size);
    for (int from = 0; from < size; ++from) {
      for (int to = 0; to < size; ++to) quickest_(from, to) = step(from, to).value_or(kNever);
    }
    for (int via = 1; via < size; ++via) {
      for (int from = 0; from < size; ++from) {
        for (int to = 0; to < size; ++to) {
          if (flaw_ == Flaw::assumes_triangle && step(from, to)) continue;
          quickest_(from, to) =
              std::min(quickest_(from, to), quickest_(from, via) + quickest_(via, to));
        }
      }
    }
  }

  [[nodiscard]] Load room() const {
    if (flaw_ == Flaw::strict_capacity) return instance_.capacity - Load{1};
    return instance_.capacity + Load{flaw_ == Flaw::one_item_too_many ? 1 : 0};
  }

  [[nodiscard]] std::optional<Label> extend(Label label, int to) const {
    const int from = label.site();
    const std::optional<Time> duration = step(from, to);
    if ((label.closed >> to & 1) != 0 || !duration) return std::nullopt;
    label.time += *duration;
    if (label.time + Time{flaw_ == Flaw::strict_deadline ? 1 : 0} > closes(to)) return std::nullopt;
    if (flaw_ != Flaw::never_waits) label.time = std::max(label.time, opens(to));
    const Site& site = instance_.sites[to];
    const bool mirrored = forward_ == (instance_.operation == Operation::delivery);
    const Load top = mirrored ? site.heavy : site.fragile;
    label.load += site.demand();
    label.top += top;
    label.bottom_room -= site.demand() - top;
    if (top > Load{0}) {
      const std::int64_t stacks =
          (label.top + instance_.height - Load{1}).value() / instance_.height.value();
      label.bottom_room =
          std::min(label.bottom_room, instance_.capacity - instance_.height * stacks);
    }
    if (label.load > room() || label.bottom_room < Load{0}) return std::nullopt;
    const Cost cost = forward_ ? instance_.cost(from, to) : instance_.cost(to, from);
    label.cost += static_cast<double>(cost.value()) - prices_[to];
    label.customers.push_back(to);
    label.visited |= 1U << to;
    label.closed |= label.visited;
    for (int other = 1; other <= instance_.customers(); ++other) {
      if (label.time + quickest_(to, other) > closes(other) ||
          label.load + instance_.sites[other].demand() > room()) {
        label.closed |= 1U << other;
      }
    }
    return label;
  }

  [[nodiscard]] bool dominates(const Label& a, const Label& b) const {
    const bool stacks = b.top >= a.top && (a.top == Load{0} || a.bottom_room >= b.bottom_room);
    return a.cost <= b.cost && (flaw_ == Flaw::forgets_time || a.time <= b.time) &&
           (flaw_ == Flaw::forgets_load || a.load <= b.load) &&
           (flaw_ == Flaw::forgets_stacks || stacks) &&
           (flaw_ == Flaw::forgets_visits || (a.closed & ~b.closed) == 0);
  }

  void insert(const Label& label) {
    std::vector<Label*>& rivals = at_site_[label.site()];
    if (std::ranges::any_of(rivals, [&](const Label* old) { return dominates(*old, label); }))
      return;
    std::erase_if(rivals, [&](Label* old) { return old->dominated = dominates(label, *old); });
    rivals.push_back(&labels_.emplace_back(label));
  }

  const Instance& instance_;
  const std::vector<double>& prices_;
  Flaw flaw_;
  bool forward_;
  Matrix<Time> quickest_;
  std::deque<Label> labels_;
  std::map<int, std::vector<Label*>> at_site_;
};

bool can_join(const Instance& instance, const Label& start, const Label& end, Flaw flaw) {
  const int from = start.site();
  const int to = end.site();
  if (from == 0 || !instance.has_arc(from, to)) return false;
  if (to == 0)
    return start.time + instance.sites[from].service + instance.travel(from, 0) <= -end.time;
  const Time service = flaw == Flaw::join_forgets_service ? Time{0} : instance.sites[from].service;
  return start.time + service + instance.travel(from, to) <= -end.time &&
         start.load + end.load <= instance.capacity &&
         (flaw == Flaw::join_forgets_visits || (start.visited & end.visited) == 0) &&
         (flaw == Flaw::join_forgets_stacks ||
          (start.bottom_room >= end.top && end.bottom_room >= start.top));
}

}  // namespace

const std::map<std::string, Flaw>& flaws_by_name() {
  static const std::map<std::string, Flaw> names{
      {"none", Flaw::none},
      {"forgets_stacks", Flaw::forgets_stacks},
      {"forgets_time", Flaw::forgets_time},
      {"forgets_load", Flaw::forgets_load},
      {"forgets_visits", Flaw::forgets_visits},
      {"strict_deadline", Flaw::strict_deadline},
      {"strict_capacity", Flaw::strict_capacity},
      {"one_item_too_many", Flaw::one_item_too_many},
      {"never_waits", Flaw::never_waits},
      {"assumes_triangle", Flaw::assumes_triangle},
      {"none_with_joins", Flaw::none_with_joins},
      {"join_forgets_stacks", Flaw::join_forgets_stacks},
      {"join_forgets_service", Flaw::join_forgets_service},
      {"join_forgets_visits", Flaw::join_forgets_visits}};
  return names;
}

std::optional<Priced> price(const Instance& instance, const std::vector<double>& prices,
                            Flaw flaw) {
  const Labeling starts(instance, prices, flaw, true);
  std::deque<Label> ends = flaw >= Flaw::none_with_joins
                               ? Labeling(instance, prices, flaw, false).labels()
                               : std::deque{Label{.time = -instance.sites[0].due}};
  std::ranges::sort(ends, {}, &Label::cost);
  std::optional<Priced> best;
  for (const Label& start : starts.labels()) {
    for (const Label& end : ends) {
      if (best && best->reduced_cost <= start.cost + end.cost - prices[0]) break;
      if (!can_join(instance, start, end, flaw)) continue;
      const auto arc = static_cast<double>(instance.cost(start.site(), end.site()).value());
      const double reduced_cost = start.cost + arc + end.cost - prices[0];
      if (best && best->reduced_cost <= reduced_cost) continue;
      best = {start.customers, reduced_cost};
      best->customers.insert(best->customers.end(), end.customers.rbegin(), end.customers.rend());
    }
  }
  return best;
}

}  // namespace fvrptw::zoo
