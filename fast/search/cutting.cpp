#include "fast/search/cutting.hpp"

#include <algorithm>
#include <cmath>
#include <ranges>
#include <utility>

#include "fast/cuts/separation.hpp"

namespace fvrptw::fast {
namespace {

/// Capacity cuts are long rows and overlap a lot, so a round takes fewer of them.
constexpr int kRankOneCutsPerCapacityCut = 4;
constexpr int kCapacitySeedsBelowRoot = 16;
constexpr int kFewerWalksBelowRoot = 4;
constexpr int kMostDeepRounds = 12;
/// Where they come before all else, more are worth their while.
constexpr int kMostDeepRoundsToSettle = 30;

Separation task_for(const Context& context, const MasterRows& rows, const Support& support,
                    Counters& counters) {
  return {context.problem,
          support,
          rows.memory(),
          static_cast<int>(context.settings.cuts_per_round),
          static_cast<double>(context.settings.least_violation) / 1000,
          context.stop,
          counters,
          {},
          {},
          context.problem.types.size() > 1};
}

template <std::derived_from<Cut> Family>
void gather(std::vector<Family> found, std::vector<CutPtr>& cuts, std::int64_t& counter) {
  counter += std::ssize(found);
  for (Family& cut : found) cuts.push_back(std::make_shared<const Family>(std::move(cut)));
}

void gather(const std::vector<CutPtr>& found, std::vector<CutPtr>& cuts, std::int64_t& counter) {
  counter += std::ssize(found);
  cuts.insert(cuts.end(), found.begin(), found.end());
}

/// On long routes a memory of sites comes to hold most of them, and then no label dominates.
MemoryKind memory_kind(const Settings& settings, const Support& support) {
  double excess = 0;
  for (const Share& share : support)
    excess +=
        share.value * static_cast<double>(std::ssize(share.route.visits) - settings.long_routes);
  const auto kind = static_cast<MemoryKind>(settings.cut_memory);
  return kind == MemoryKind::sites && excess >= 0 ? MemoryKind::edges : kind;
}

/// Labels multiply with the cuts' memories, so this is what a cut gains for its own.
double worth(const RankOneCut& cut, const Support& support) {
  const auto memory = static_cast<double>(2 * std::ranges::count(cut.arc_memory.sites, true) +
                                          std::ssize(cut.arc_memory.edges));
  return violation(cut, support, CutMemory::limited) / std::sqrt(cut.limit()) / memory;
}

std::vector<RankOneCut> rank_one_cuts(const Context& context, const Separation& task,
                                      const MasterRows& rows, Random& random) {
  const Settings& settings = context.settings;
  const auto starts = static_cast<int>(settings.cut_starts);
  if (task.memory == CutMemory::full)
    return separate_rank_one(task, static_cast<int>(settings.pool_rank_one_rows), starts, random);
  Separation wider = task;
  wider.most_cuts *= static_cast<int>(settings.cut_choice);
  std::vector<RankOneCut> cuts =
      separate_rank_one(wider, static_cast<int>(settings.rank_one_rows), starts, random);
  const MemoryKind kind = memory_kind(settings, task.support);
  const bool must_choose = std::ssize(cuts) > task.most_cuts;
  std::vector<std::pair<double, int>> ranked(cuts.size());
  context.workers.share(static_cast<int>(cuts.size()), [&](int at, int) {
    fit_memory(cuts[at], kind, task.support, rows.cuts());
    ranked[at] = {must_choose ? -worth(cuts[at], task.support) : 0, at};
  });
  std::ranges::sort(ranked);
  std::vector<RankOneCut> best;
  for (const auto& [score, at] : ranked | std::views::take(task.most_cuts))
    best.push_back(std::move(cuts[at]));
  return best;
}

}  // namespace

std::vector<CutPtr> Separator::cuts(const MasterRows& rows, const Support& support,
                                    bool with_rank_one) {
  const Settings& settings = context_.settings;
  const Separation task = task_for(context_, rows, support, counters_);
  Counters beside;
  Separation fewer = task_for(context_, rows, support, beside);
  fewer.most_cuts = 1 + task.most_cuts / kRankOneCutsPerCapacityCut;
  if (below_root_) fewer.seeds = draw_customers(kCapacitySeedsBelowRoot);
  // Walks count arcs. In a pool, where a route counts once, they gain nothing.
  if (task.memory == CutMemory::limited)
    fewer.walks =
        draw_customers(settings.capacity_walks / (below_root_ ? kFewerWalksBelowRoot : 1));
  std::vector<CutPtr> capacity;
  std::vector<RankOneCut> rank_one;
  context_.workers.share(2, [&](int family, int) {
    if (family == 0 && with_rank_one) rank_one = rank_one_cuts(context_, task, rows, random_);
    if (family == 1 && settings.capacity_cuts) capacity = separate_capacity(fewer);
  });
  counters_ += beside;
  std::vector<CutPtr> found;
  gather(capacity, found, counters_.capacity_cuts);
  if (settings.two_path_size > 0 && task.memory == CutMemory::limited) {
    gather(separate_two_path(task, static_cast<int>(settings.two_path_size)), found,
           counters_.two_path_cuts);
  }
  gather(std::move(rank_one), found, counters_.rank_one_cuts);
  return found;
}

std::vector<CutPtr> Separator::deep_capacity_cuts(const MasterRows& rows, const Support& support) {
  const Settings& settings = context_.settings;
  if (!settings.capacity_cuts || settings.capacity_first == 0 || below_root_ ||
      ++deep_rounds_ > (settings.settle_first ? kMostDeepRoundsToSettle : kMostDeepRounds))
    return {};
  Separation task = task_for(context_, rows, support, counters_);
  task.most_cuts = 1 + task.most_cuts / 2;
  task.walks = draw_customers(settings.capacity_walks);
  const std::vector<CutPtr> cuts = separate_capacity(task);
  const double least = static_cast<double>(settings.capacity_first) / 1000;
  if (cuts.empty() || violation(*cuts.front(), support, rows.memory()) < least) {
    deep_rounds_ = kMostDeepRoundsToSettle;
    return {};
  }
  std::vector<CutPtr> found;
  gather(cuts, found, counters_.capacity_cuts);
  return found;
}

std::vector<CutPtr> Separator::capacity_cuts(const Support& support) {
  const MasterRows rows(context_.problem, {}, CutMemory::limited);
  Separation task = task_for(context_, rows, support, counters_);
  task.by_type = false;
  task.most_cuts += context_.problem.customers / 4;
  task.walks = draw_customers(context_.settings.capacity_walks / kFewerWalksBelowRoot);
  std::vector<CutPtr> found;
  gather(separate_capacity(task), found, counters_.capacity_cuts);
  return found;
}

std::vector<CutPtr> Separator::path_cuts(const MasterRows& rows, const Support& support) {
  std::vector<CutPtr> found;
  gather(separate_infeasible_paths(task_for(context_, rows, support, counters_)), found,
         counters_.infeasible_path_cuts);
  return found;
}

std::vector<int> Separator::draw_customers(std::int64_t count) {
  std::vector<int> customers(count);
  for (int& customer : customers) customer = 1 + random_.below(context_.problem.customers);
  return customers;
}

bool TailingOff::reached(double value, double gap) {
  const double earlier = std::exchange(before_previous_, std::exchange(previous_, value));
  const double gain = (value - earlier) / 2;
  return gain <= share_ * std::min(gap + gain, kWidestGap * value) + kTolerance ||
         rounds_left_-- == 0;
}

}  // namespace fvrptw::fast
