#include "fast/heuristic/overloading.hpp"

#include <algorithm>
#include <cmath>

namespace fvrptw::fast {
namespace {

/// In the plan's mean cost for an item; and the factor by which a price may leave the first.
constexpr double kFirstPrice = 3;
constexpr double kPriceRange = 1e4;
/// For a whole load, so that no sum of fines overflows.
constexpr double kHighestFine = 0x1p48;
constexpr double kAdjustments = 500;
/// An adjustment moves a price by this share, so that the route is overloaded for the second share
/// of the time.
constexpr double kStep = 0.2;
constexpr double kShareOverloaded = 0.1;
/// From this progress on, an overloaded route also raises the prices of all, or its excess would
/// only wander from one to the next.
constexpr double kEnding = 0.8;
constexpr double kRiseOfAll = 0.05;

}  // namespace

Overloading::Overloading(const Problem& problem, Schedule& schedule) : schedule_(schedule) {
  Cost cost;
  Load load;
  for (const Schedule::Tour& tour : schedule.tours()) {
    cost += tour.cost;
    load += tour.load;
  }
  if (cost == Cost{0} || load == Load{0} || problem.needs_packing()) return;
  const double limit = kHighestFine / static_cast<double>(problem.measures.front().per_vehicle);
  const double first = std::min(
      kFirstPrice * static_cast<double>(cost.value()) / static_cast<double>(load.value()), limit);
  lowest_ = first / kPriceRange;
  highest_ = std::min(first * kPriceRange, limit);
  for (int route = 0; route < std::ssize(schedule.tours()); ++route)
    schedule.set_price(route, first);
}

void Overloading::adjust_prices(double progress, Random& random) {
  const double steps = (progress - adjusted_at_) * kAdjustments;
  if (steps < 1 || highest_ == 0) return;
  adjusted_at_ = progress;
  const bool ends = progress >= kEnding;
  const double rise = ends && schedule_.totals().overloaded > 0 ? kRiseOfAll : 0;
  const std::span<const Schedule::Tour> tours = schedule_.tours();
  for (int route = 0; route < std::ssize(tours); ++route) {
    const Schedule::Tour& tour = tours[route];
    const double surplus = (tour.excess > Load{0} ? 1 : 0) - (ends ? 0 : kShareOverloaded);
    const double price = tour.customers == 0
                             ? tours[random.below(tours.size())].price
                             : tour.price * std::exp(steps * (kStep * surplus + rise));
    schedule_.set_price(route, std::clamp(price, lowest_, highest_));
  }
}

}  // namespace fvrptw::fast
