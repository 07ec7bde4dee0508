#include "fuzz/fleet_generator.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

namespace fvrptw::fuzz {
namespace {

/// A trip that leaves as late as its first customer allows without being served later.
struct LateTrip {
  Cost distance;
  Weight weight;
  Time departure;
  Time back;

  [[nodiscard]] Time duration() const { return back - departure; }
};

template <class Amount>
Amount capped(Amount amount) {
  return std::clamp(amount, Amount{0}, Amount{kLargestNumber});
}

/// The first type is the workhorse: mostly, its limits let it serve each customer alone. That keeps
/// most instances feasible, while the other types may be of any use or of none.
class FleetBuilder {
 public:
  FleetBuilder(Choices& choices, const std::set<Kind>& kinds, Instance& instance)
      : draw_(choices), kinds_(kinds), instance_(instance) {}

  void build(int depots) {
    make_depots(depots);
    if (is(Kind::weights)) draw_weights();
    std::vector<VehicleType> types(count_types(), instance_.vehicle_types().front());
    for (VehicleType& type : types) draw_type(type, &type == types.data(), types.size() > 1);
    if (is(Kind::prizes)) draw_prizes();
    instance_.serve_most = is(Kind::serve_most);
    if (types == instance_.vehicle_types()) return;
    instance_.fleet = std::move(types);
    instance_.capacity = Load{0};
    instance_.height = Load{1};
    instance_.vehicles.reset();
    make_room_for_unit_costs();
    if (draw_.percent(20)) shuffle_numbers();
  }

 private:
  [[nodiscard]] bool is(Kind kind) const { return kinds_.contains(kind); }
  bool has(Kind kind, int percent) { return is(kind) && draw_.percent(percent); }

  void make_depots(int count) {
    customers_.resize(instance_.customers());
    std::iota(customers_.begin(), customers_.end(), 1);
    for (; count > 0; --count) {
      const int site = draw_.element(customers_);
      std::erase(customers_, site);
      instance_.more_depots.push_back(site);
      Site& depot = instance_.sites[site];
      const Site& first = instance_.sites[0];
      const bool own_hours = draw_.percent(30);
      depot = {.ready = own_hours ? depot.ready : first.ready,
               .due = own_hours && draw_.percent(50) ? depot.due : std::max(first.due, depot.ready),
               .position = depot.position};
    }
    std::ranges::sort(instance_.more_depots);
  }

  void draw_weights() {
    const std::int64_t most = draw_.one_of<std::int64_t>({3, 10, 100, kLargestNumber / 4});
    for (const int customer : customers_)
      instance_.sites[customer].weight = Weight{draw_.between(0, most)};
  }

  int count_types() {
    if (is(Kind::types)) return draw_.one_of({2, 2, 3, 4});
    if (is(Kind::depots)) return draw_.one_of({2, 3, 1});
    return is(Kind::allowed) || has(Kind::shifts, 70) || has(Kind::unit_costs, 80) ? 2 : 1;
  }

  void draw_type(VehicleType& type, bool is_first, bool has_rivals) {
    if (is(Kind::types) && !is_first) draw_hold(type);
    if (has_rivals) draw_count(type, is_first);
    if (is(Kind::depots)) type.end_depot = type.start_depot = any_depot();
    if (has(Kind::depots, 30)) type.end_depot = any_depot();
    if (has(Kind::open_ends, has_rivals ? 50 : 100)) type.end_depot.reset();
    if (has(Kind::allowed, is_first ? 25 : 90)) draw_allowed(type, is_first ? 90 : 55);
    if (has(Kind::fixed_costs, 85)) type.fixed_cost = share_of(some_trip(type).distance);
    if (has(Kind::unit_costs, 85)) draw_unit_cost(type, is_first);
    const bool serves_all = is_first && !is(Kind::serve_most) && draw_.percent(90);
    if (has(Kind::weights, 90)) type.max_weight = limit(type, serves_all, &LateTrip::weight);
    if (has(Kind::max_distance, 90))
      type.max_distance = limit(type, serves_all, &LateTrip::distance);
    if (has(Kind::max_duration, 90))
      type.max_duration = limit(type, serves_all, &LateTrip::duration);
    if (has(Kind::shifts, 90)) draw_shift(type, serves_all);
  }

  void draw_hold(VehicleType& type) {
    if (type.height == Load{1}) {
      const Load drawn{type.capacity.value() * draw_.between(2, 6) / 4};
      type.capacity = std::max(capped(drawn), Load{1});
    } else if (draw_.percent(85)) {
      const std::int64_t stacks = std::max<std::int64_t>(1, type.stacks() + draw_.between(-1, 1));
      type.height = std::max(Load{1}, type.height + Load{draw_.between(-2, 2)});
      type.capacity = type.height * stacks;
    }
  }

  void draw_count(VehicleType& type, bool is_first) {
    const int many = 1 + static_cast<int>(customers_.size()) / 10;
    if (!is_first) type.count = draw_.one_of<std::optional<int>>({1, 1, 2, 2, 0, std::nullopt});
    if (!is_first && type.count) *type.count *= many;
    if (is_first && has(Kind::serve_most, 70)) type.count = many;
  }

  int any_depot() {
    const int index = draw_.below(instance_.more_depots.size() + 1);
    return index == 0 ? 0 : instance_.more_depots[index - 1];
  }

  void draw_allowed(VehicleType& type, int percent) {
    type.allowed.emplace();
    for (const int customer : customers_) {
      if (draw_.percent(percent)) type.allowed->push_back(customer);
    }
  }

  /// The workhorse is dear, so that the others are worth their limits.
  void draw_unit_cost(VehicleType& type, bool is_first) {
    const int most = is_first ? 4 : 2;
    type.unit_cost = draw_.percent(40) ? UnitCost{draw_.between(5, std::int64_t{10} * most), 1}
                                       : UnitCost{draw_.between(draw_.percent(10) ? 0 : 1, most)};
  }

  void draw_shift(VehicleType& type, bool serves_all) {
    type.shift_end = limit(type, serves_all, &LateTrip::back);
    if (draw_.percent(25)) type.shift_end = kNoDeadline;
    Time start = std::min(capped(some_trip(type).departure), type.shift_end);
    for (const int customer : customers_) {
      if (serves_all) start = std::min(start, trip(type, {customer}).departure);
    }
    type.shift_start = start;
  }

  void draw_prizes() {
    const VehicleType type = instance_.vehicle_types().front();
    const int percent = draw_.one_of({30, 60, 100});
    for (const int customer : customers_) {
      if (!draw_.percent(percent)) continue;
      instance_.sites[customer].prize = share_of(trip(type, {customer}).distance) + Cost{1};
    }
  }

  Cost share_of(Cost distance) {
    return Cost{draw_.between(0, std::min(distance.value(), kLargestNumber - 1))};
  }

  /// A forbidden arc counts as nothing.
  [[nodiscard]] LateTrip trip(const VehicleType& type, std::vector<int> stops) const {
    if (type.end_depot) stops.push_back(*type.end_depot);
    LateTrip driven{.departure = instance_.sites[type.start_depot].ready};
    driven.back = driven.departure;
    int from = type.start_depot;
    for (const int to : stops) {
      const Site& site = instance_.sites[to];
      const bool exists = instance_.has_arc(from, to);
      const Time arrival = driven.back + (exists ? instance_.travel(from, to) : Time{0});
      if (from == type.start_depot) driven.departure += std::max(site.ready - arrival, Time{0});
      driven.back = std::max(arrival, site.ready) + site.service;
      driven.distance += exists ? instance_.cost(from, to) : Cost{0};
      driven.weight += site.weight;
      from = to;
    }
    return driven;
  }

  /// To a few customers, in the order in which they open.
  LateTrip some_trip(const VehicleType& type) {
    std::vector<int> stops;
    for (int draws = draw_.one_of({2, 3, 3, 4}); draws > 0 && !customers_.empty(); --draws) {
      const int customer = draw_.element(customers_);
      if (std::ranges::count(stops, customer) == 0) stops.push_back(customer);
    }
    std::ranges::stable_sort(stops, {}, [&](int stop) { return instance_.sites[stop].ready; });
    return trip(type, stops);
  }

  template <class Measure, class Amount = std::decay_t<std::invoke_result_t<Measure, LateTrip>>>
  Amount limit(const VehicleType& type, bool serves_all, Measure measure) {
    Amount amount = std::invoke(measure, some_trip(type));
    amount -= Amount{draw_.one_of<std::int64_t>({0, 0, 1, amount.value() / 4})};
    for (const int customer : customers_) {
      if (serves_all) amount = std::max(amount, std::invoke(measure, trip(type, {customer})));
    }
    return capped(amount);
  }

  /// A unit cost with a decimal needs one in the instance. The file's numbers stay as they are.
  void make_room_for_unit_costs() {
    const auto is_whole = [](const VehicleType& type) { return type.unit_cost.decimals == 0; };
    if (std::ranges::all_of(instance_.fleet, is_whole)) return;
    instance_.decimals = 1;
    const auto shift = [](auto& amount) {
      if (amount.value() < kForbidden.value()) amount = amount * 10;
    };
    for (int from = 0; from <= instance_.customers(); ++from) {
      for (int to = 0; to <= instance_.customers(); ++to) {
        shift(instance_.cost(from, to));
        shift(instance_.travel(from, to));
      }
      Site& site = instance_.sites[from];
      for (Time* time : {&site.ready, &site.due, &site.service}) shift(*time);
      shift(site.prize);
    }
    for (VehicleType& type : instance_.fleet) {
      shift(type.fixed_cost);
      shift(type.shift_start);
      shift(type.shift_end);
      if (type.max_duration) shift(*type.max_duration);
      if (type.max_distance) shift(*type.max_distance);
    }
  }

  /// As in a file that lists its vehicles in any order.
  void shuffle_numbers() {
    std::vector<int> waiting;
    for (int type = 0; type < std::ssize(instance_.fleet); ++type) {
      std::optional<int>& count = instance_.fleet[type].count;
      count = count.value_or(instance_.customer_count());
      waiting.insert(waiting.end(), *count, type);
    }
    for (int number = 1; !waiting.empty(); ++number) {
      std::swap(draw_.element(waiting), waiting.back());
      instance_.fleet[waiting.back()].numbers.push_back(number);
      waiting.pop_back();
    }
  }

  Choices& draw_;
  const std::set<Kind>& kinds_;
  Instance& instance_;
  std::vector<int> customers_;
};

}  // namespace

void add_fleet(Choices& choices, const std::set<Kind>& kinds, int depots, Instance& instance) {
  FleetBuilder(choices, kinds, instance).build(depots);
}

}  // namespace fvrptw::fuzz
