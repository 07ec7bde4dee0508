#include "fuzz/shrink.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <utility>

#include "fuzz/generator.hpp"

namespace fvrptw::fuzz {
namespace {

/// Where no single customer can go, all sets of up to this many are tried.
constexpr int kSmallSet = 4;

template <class Number>
void divide(Number& number, std::int64_t divisor) {
  // Rounding up keeps a positive number positive, and the triangle inequality true.
  if (number.value() < kForbidden.value())
    number = Number{(number.value() + divisor - 1) / divisor};
}

void divide_costs(Instance& instance, std::int64_t divisor) {
  for (int from = 0; from <= instance.customers(); ++from) {
    for (int to = 0; to <= instance.customers(); ++to) divide(instance.cost(from, to), divisor);
  }
}

void divide_times(Instance& instance, std::int64_t divisor) {
  for (int from = 0; from <= instance.customers(); ++from) {
    for (int to = 0; to <= instance.customers(); ++to) divide(instance.travel(from, to), divisor);
    Site& site = instance.sites[from];
    for (Time* time : {&site.ready, &site.due, &site.service}) divide(*time, divisor);
  }
}

void divide_loads(Instance& instance, std::int64_t divisor) {
  std::int64_t stacks = instance.stacks();
  if (instance.height == Load{1}) stacks = (stacks + divisor - 1) / divisor;
  divide(instance.height, divisor);
  instance.capacity = instance.height * stacks;
  for (Site& site : instance.sites) {
    divide(site.heavy, divisor);
    divide(site.fragile, divisor);
  }
}

Instance without_customer(const Instance& instance, int customer) {
  std::vector<int> kept(instance.customers());
  std::iota(kept.begin(), kept.end(), 1);
  std::erase(kept, customer);
  return with_customers(instance, kept);
}

/// Every edit lowers a count or a number, or widens a window towards the depot's, so it ends.
class Shrinker {
 public:
  Shrinker(Instance instance, const std::function<bool(const Instance&)>& fails)
      : best_(std::move(instance)), fails_(fails), paper_(keeps_to_the_paper(best_)) {}

  Instance run() && {
    for (Instance before; before != best_;) {
      before = best_;
      drop_customers();
      if (best_.customers() > kSmallSet) keep_a_small_set();
      merge_customers();
      drop_features();
      lower_loads();
      lower_costs_and_times();
      widen_windows();
    }
    return std::move(best_);
  }

 private:
  bool attempt(const std::function<void(Instance&)>& edit) {
    Instance candidate = best_;
    edit(candidate);
    if (candidate == best_ || (paper_ && !keeps_to_the_paper(candidate))) return false;
    if (!fails_(candidate)) return false;
    best_ = std::move(candidate);
    return true;
  }

  void repeat(const std::function<void(Instance&)>& edit) {
    while (attempt(edit)) {
    }
  }

  void drop_customers() {
    for (int customer = best_.customers(); customer >= 1; --customer) {
      attempt([&](Instance& it) { it = without_customer(it, customer); });
    }
  }

  void keep_a_small_set() {
    const int n = best_.customers();
    for (int size = 1; size <= kSmallSet; ++size) {
      for (unsigned set = 1; set < 1U << n; ++set) {
        if (std::popcount(set) != size) continue;
        std::vector<int> kept;
        for (int customer = 1; customer <= n; ++customer) {
          if ((set >> (customer - 1) & 1) != 0) kept.push_back(customer);
        }
        if (attempt([&](Instance& it) { it = with_customers(it, kept); })) return;
      }
    }
  }

  /// A fault that needs a full vehicle survives the loss of a customer only if its items stay.
  void merge_customers() {
    for (int gone = best_.customers(); gone >= 1; --gone) {
      for (int heir = 1; heir <= best_.customers(); ++heir) {
        const auto merge = [&](Instance& it) {
          it.sites[heir].heavy += it.sites[gone].heavy;
          it.sites[heir].fragile += it.sites[gone].fragile;
          if (it.sites[heir].demand() > it.capacity) {
            it = best_;
          } else {
            it = without_customer(it, gone);
          }
        };
        if (heir != gone && attempt(merge)) break;
      }
    }
  }

  void drop_features() {
    attempt([](Instance& it) { it.vehicles.reset(); });
    attempt([](Instance& it) { it = without_stacking(it); });
    attempt([](Instance& it) { it.operation = Operation::pickup; });
    for (int customer = 1; customer <= best_.customers(); ++customer) {
      attempt([&](Instance& it) { it.sites[customer].service = Time{0}; });
    }
  }

  void lower_loads() {
    repeat([](Instance& it) { divide_loads(it, 2); });
    repeat([](Instance& it) { it.capacity = std::max(it.height, it.capacity - it.height); });
    repeat([](Instance& it) {
      if (it.height <= Load{2}) return;
      it.capacity -= Load{it.stacks()};
      it.height -= Load{1};
    });
    for (int customer = 1; customer <= best_.customers(); ++customer) {
      attempt([&](Instance& it) { divide(it.sites[customer].heavy, 2); });
      attempt([&](Instance& it) { divide(it.sites[customer].fragile, 2); });
    }
  }

  void lower_costs_and_times() {
    for (const std::int64_t divisor : {1000, 10, 2}) {
      repeat([&](Instance& it) {
        divide_costs(it, divisor);
        divide_times(it, divisor);
      });
      repeat([&](Instance& it) { divide_costs(it, divisor); });
      repeat([&](Instance& it) { divide_times(it, divisor); });
    }
  }

  void widen_windows() {
    for (int customer = 1; customer <= best_.customers(); ++customer) {
      attempt([&](Instance& it) { it.sites[customer].ready = Time{0}; });
      attempt([&](Instance& it) {
        Site& site = it.sites[customer];
        const Time closing = it.sites[0].due;
        const Time home = closing < kNoDeadline ? site.service + it.travel(customer, 0) : Time{0};
        site.due = std::max(site.due, closing - home);
      });
    }
  }

  Instance best_;
  const std::function<bool(const Instance&)>& fails_;
  bool paper_;
};

bool has_metric_distances(const Instance& instance) {
  const int n = instance.customers();
  for (int from = 0; from <= n; ++from) {
    for (int to = 0; to <= n; ++to) {
      if (from == to) continue;
      const Cost cost = instance.cost(from, to);
      if (cost <= Cost{0} || cost != instance.cost(to, from)) return false;
      if (cost.value() != instance.travel(from, to).value()) return false;
      for (int via = 0; via <= n; ++via) {
        if (instance.cost(from, via) + instance.cost(via, to) < cost) return false;
      }
    }
  }
  return true;
}

}  // namespace

bool keeps_to_the_paper(const Instance& instance) {
  if (instance.operation != Operation::pickup || instance.vehicles) return false;
  const Site& depot = instance.sites[0];
  for (int customer = 1; customer <= instance.customers(); ++customer) {
    const Site& site = instance.sites[customer];
    if ((site.heavy > Load{0}) == (site.fragile > Load{0})) return false;
    if (site.demand() > instance.capacity) return false;
    if (depot.ready + instance.travel(0, customer) > site.due) return false;
    if (site.due + site.service + instance.travel(customer, 0) > depot.due) return false;
  }
  return instance.customers() > 0 && has_metric_distances(instance);
}

Instance with_customers(const Instance& instance, const std::vector<int>& customers) {
  std::vector<int> kept{0};
  kept.insert(kept.end(), customers.begin(), customers.end());
  const auto size = static_cast<int>(kept.size());
  Instance part = instance;
  part.sites.resize(size);
  part.cost = Matrix<Cost>(size);
  part.travel = Matrix<Time>(size);
  for (int from = 0; from < size; ++from) {
    part.sites[from] = instance.sites[kept[from]];
    for (int to = 0; to < size; ++to) {
      part.cost(from, to) = instance.cost(kept[from], kept[to]);
      part.travel(from, to) = instance.travel(kept[from], kept[to]);
    }
  }
  return part;
}

Instance shrink(Instance instance, const std::function<bool(const Instance&)>& fails) {
  return Shrinker(std::move(instance), fails).run();
}

}  // namespace fvrptw::fuzz
